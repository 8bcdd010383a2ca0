"""The .docx file: its parts and pictures, zipped without the time of day."""

import io
import zipfile
from typing import BinaryIO

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls

from outc_gen.export import about
from outc_gen.export.word.markup import plain

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_EMU_PER_POINT = 12_700
# By the root element.
_KINDS = {
    "styles": (CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "numbering": (CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "settings": (CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "hdr": (CONTENT_TYPE.WML_HEADER, RELATIONSHIP_TYPE.HEADER),
    "ftr": (CONTENT_TYPE.WML_FOOTER, RELATIONSHIP_TYPE.FOOTER),
}


def _xml(root: str, content: str) -> bytes:
    return f"{_DECLARATION}<w:{root} {nsdecls('w', 'r', 'm', 'wp', 'a', 'pic')}>{content}</w:{root}>".encode()


class Package:
    def __init__(self) -> None:
        self._parts: dict[str, tuple[str, Part]] = {}
        self._pictures: dict[str, Part] = {}

    def add(self, name: str, root: str, content: str) -> None:
        """The text refers to the part by its `name`."""
        content_type, relation = _KINDS[root]
        part = Part(PackURI(f"/word/{name}.xml"), content_type, _xml(root, content))
        self._relate_pictures(part, content)
        self._parts[name] = relation, part

    def picture(self, png: bytes, width: float, height: float, description: str) -> str:
        """A run that shows it at that size in points."""
        number = len(self._pictures) + 1
        name = f"image{number}"
        self._pictures[name] = Part(PackURI(f"/word/media/{name}.png"), CONTENT_TYPE.PNG, png)
        size = f'cx="{int(width * _EMU_PER_POINT)}" cy="{int(height * _EMU_PER_POINT)}"'
        named = f'id="{number}" name="{name}" descr="{plain(description)}"'
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {named}/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{name}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def _relate_pictures(self, part: Part, content: str) -> None:
        for name, picture in self._pictures.items():
            if f'<a:blip r:embed="{name}"/>' in content:
                part.load_rel(RELATIONSHIP_TYPE.IMAGE, picture, name)

    def save(self, body: str, title: str, author: str, language: str, file: BinaryIO) -> None:
        content = _xml("document", f"<w:body>{body}</w:body>")
        main = Part(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, content)
        self._relate_pictures(main, body)
        for name, (relation, part) in self._parts.items():
            main.load_rel(relation, part, name)
        fields = {"title": title, "creator": about.PROGRAM, "description": author, "language": language}
        listed = "".join(f"<dc:{key}>{plain(value)}</dc:{key}>" for key, value in fields.items() if value)
        core = f"{_DECLARATION}<cp:coreProperties {nsdecls('cp', 'dc')}>{listed}</cp:coreProperties>".encode()
        package, timed = OpcPackage(), io.BytesIO()
        package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        properties = Part(PackURI("/docProps/core.xml"), CONTENT_TYPE.OPC_CORE_PROPERTIES, core)
        package.relate_to(properties, RELATIONSHIP_TYPE.CORE_PROPERTIES)
        package.save(timed)
        with zipfile.ZipFile(timed) as source, zipfile.ZipFile(file, "w") as archive:
            for name in source.namelist():
                archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
