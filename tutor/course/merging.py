"""Join PDFs one after another. pypdf's own writer holds every page until the end, which a large class would outgrow."""

import gc
import io
from collections.abc import Iterable
from typing import Any, BinaryIO

from pypdf import PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject

_CATALOGUE, _PAGES = 1, 2
_NOT_KEPT = ("/Parent", "/StructParents", "/Tabs", "/Annots")


def merge_pdfs(file: BinaryIO, parts: Iterable[bytes]) -> None:
    file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
    offsets: list[int] = [0, 0]
    pages: list[int] = []
    for i, data in enumerate(parts):
        pages += _Copier(file, offsets).pages(PdfReader(io.BytesIO(data)))
        if i % 20 == 0:
            gc.collect()  # a reader and its objects refer to each other
    kids = " ".join(f"{page} 0 R" for page in pages)
    roots = {_CATALOGUE: f"/Catalog /Pages {_PAGES} 0 R", _PAGES: f"/Pages /Count {len(pages)} /Kids [{kids}]"}
    for number, body in roots.items():
        offsets[number - 1] = file.tell()
        file.write(f"{number} 0 obj\n<< /Type {body} >>\nendobj\n".encode())
    table, size = file.tell(), len(offsets) + 1
    file.write(f"xref\n0 {size}\n0000000000 65535 f \n".encode())
    file.writelines(f"{offset:010} 00000 n \n".encode() for offset in offsets)
    file.write(f"trailer\n<< /Size {size} /Root {_CATALOGUE} 0 R >>\nstartxref\n{table}\n%%EOF\n".encode())


class _Copier:
    """Writes out all that one file's pages refer to, under new numbers."""

    def __init__(self, file: BinaryIO, offsets: list[int]) -> None:
        self.file, self.offsets = file, offsets
        self.numbers: dict[int, int] = {}
        self.waiting: list[tuple[int, Any]] = []

    def pages(self, reader: PdfReader) -> list[int]:
        pages = []
        for page in reader.pages:
            own = DictionaryObject(
                {key: self._renumbered(value) for key, value in page.items() if key not in _NOT_KEPT}
            )
            own[NameObject("/Parent")] = IndirectObject(_PAGES, 0, None)
            pages.append(self._reserve())
            self._write(pages[-1], own)
        while self.waiting:
            number, item = self.waiting.pop()
            self._write(number, self._renumbered(item))
        return pages

    def _reserve(self) -> int:
        self.offsets.append(0)
        return len(self.offsets)

    def _renumbered(self, item: Any) -> Any:
        if isinstance(item, IndirectObject):
            if item.pdf is not None and item.idnum not in self.numbers:
                self.numbers[item.idnum] = self._reserve()
                self.waiting.append((self.numbers[item.idnum], item.get_object()))
            return item if item.pdf is None else IndirectObject(self.numbers[item.idnum], 0, None)
        if isinstance(item, DictionaryObject):
            item.update({key: self._renumbered(value) for key, value in item.items()})
        return ArrayObject(map(self._renumbered, item)) if isinstance(item, ArrayObject) else item

    def _write(self, number: int, item: Any) -> None:
        self.offsets[number - 1] = self.file.tell()
        self.file.write(f"{number} 0 obj\n".encode())
        item.write_to_stream(self.file)
        self.file.write(b"\nendobj\n")
