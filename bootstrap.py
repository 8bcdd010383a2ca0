"""Run outc-gen, or its tests, from a fresh clone with only Python installed.

    python bootstrap.py tables --from -70 --to 132 --step 5     any outc-gen command
    python bootstrap.py test [pytest options]                   the tests

The first call makes the virtual environment `.venv` and installs into it; later calls start at once.
"""

# An older Python must get as far as the message that says so.
from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
INTERRUPTED = 130


def call(command: list[str], **options: Any) -> int:
    """The command's status. After a signal, wait for the command to clean up, then exit."""
    received: list[int] = []
    names = ("SIGINT", "SIGTERM", "SIGHUP")
    # What is ignored, as under nohup, stays so.
    wanted = [each for each in signal.Signals if each.name in names and signal.getsignal(each) != signal.SIG_IGN]
    earlier = {each: signal.signal(each, lambda number, _: received.append(number)) for each in wanted}
    with subprocess.Popen(command, **options) as child:
        while not received and not ends_within(child, 0.05):
            pass
        # Ctrl-C has reached the child too, and a second one could cut its clean-up short.
        if received and os.name != "nt" and not ends_within(child, 1 if received[0] == signal.SIGINT else 0):
            child.send_signal(received[0])
    if received:
        sys.exit(INTERRUPTED)
    for each, handler in earlier.items():
        signal.signal(each, handler)
    return child.returncode


def ends_within(child: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        child.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def set_up(command: list[str]) -> int:
    """A step of the installation. Its words are held back until it ends, since Ctrl-C makes a traceback of them."""
    with tempfile.TemporaryFile() as words:
        status = call(command, cwd=ROOT, stdout=words, stderr=words)
        words.seek(0)
        sys.stderr.buffer.write(words.read())
        sys.stderr.flush()
    return status


def has_lost_its_python() -> bool:
    """Whether there is an environment, and the Python that it was made from has been moved or removed."""
    settings = ENVIRONMENT / "pyvenv.cfg"
    if not settings.exists():
        return False
    lines = (line.partition("=") for line in settings.read_text("utf-8", "surrogateescape").splitlines())
    if any(key.strip() == "home" and not Path(value.strip()).is_dir() for key, _, value in lines):
        return True
    try:
        return call([str(PYTHON), "-I", "-S", "-c", ""], stderr=subprocess.DEVNULL) != 0
    except OSError:
        return True


def install(extras: str) -> None:
    """Install unless this `pyproject.toml`, in this place, already is."""
    stamp = ENVIRONMENT / "installed.txt"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest() + extras
    is_broken = has_lost_its_python()
    is_made = not is_broken and PYTHON.exists() and stamp.exists()
    if is_made and stamp.read_text().startswith(wanted):
        return
    if is_broken:
        print(f"The Python of {ENVIRONMENT} is gone, so it is made anew.", file=sys.stderr)
    print(f"Installing into {ENVIRONMENT}; this takes a minute or two, once.", file=sys.stderr)
    if not is_made and set_up([sys.executable, "-m", "venv", *(["--clear"] if is_broken else []), str(ENVIRONMENT)]):
        sys.exit("Python could not make a virtual environment; its message is above.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    # pip may ask for a password, and has its own words for Ctrl-C.
    if call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip's message is above.")
    # pip does not compile an editable install, and Python may be set not to keep what it compiles.
    set_up([str(PYTHON), "-m", "compileall", "-q", str(ROOT / "generator")])
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("outc-gen needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("[dev]")
        return call([str(PYTHON), "-m", "pytest", *arguments[1:]], cwd=ROOT)
    install("")
    return call([str(PYTHON), "-m", "outc_gen", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
