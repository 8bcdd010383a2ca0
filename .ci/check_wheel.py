"""Build the wheel, install it into a clean environment outside the checkout, and use it there as a newcomer would."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
EXPECTED = ("tables-R717.pdf", "tables-R717.xlsx", "ammonia-handbook.pdf", "ammonia-handbook.xlsx")

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def run(*command: str | Path) -> None:
        subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.DEVNULL)

    pip = ("-m", "pip", "--quiet", "--disable-pip-version-check")
    run(sys.executable, *pip, "wheel", "--no-deps", "--wheel-dir", "wheel", ROOT)
    run(sys.executable, "-m", "venv", "clean")
    run(folder / "clean" / SCRIPTS / "python", *pip, "install", "--no-compile", *(folder / "wheel").glob("*.whl"))
    for line in ("tables --from -70 --to 132 --step 5", "init", "run configs/ammonia-handbook.toml"):
        run(folder / "clean" / SCRIPTS / "outc-gen", *line.split())
    if missing := [each for each in EXPECTED if not (folder / "output" / each).exists()]:
        sys.exit(f"The installed wheel did not write {', '.join(missing)}.")
print("The wheel installs and works.")
