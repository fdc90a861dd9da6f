"""WOFF2 files that fontTools packed must read as the fonts that went into them."""
import io
import struct

import brotli
import pytest
from fontTools import subset
from fontTools.ttLib import TTFont, woff2

from support.command import FONTS, fails, run


@pytest.fixture(scope="module")
def plain():
    """A hinted font with composites, and steps that reach every group of the triplet encoding."""
    font = TTFont(FONTS / "DejaVuSans.ttf")
    subsetter = subset.Subsetter(subset.Options(glyph_names=True, drop_tables=["FFTM", "MATH"]))
    subsetter.populate(unicodes=[*range(0x20, 0x100), 0x2588])
    subsetter.subset(font)
    font["glyf"]["A"].coordinates[1] = (9000, -5000)
    font["glyf"]["A"].coordinates[4] = (3000, 3900)
    return saved(font)


def saved(font):
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def packed(data, transformed):
    font = TTFont(io.BytesIO(data))
    font.flavor, font.flavorData = "woff2", woff2.WOFF2FlavorData(transformedTables=transformed)
    return saved(font)


def converted(data, *options):
    font = TTFont(io.BytesIO(run("convert", "-", "-o", "-", *options, input=data).stdout))
    return {tag: font.reader[tag] for tag in font.reader.keys() if tag != "head"}


def parts(data):
    """The header, the table directory and the decompressed tables."""
    file = io.BytesIO(data)
    file.seek(48)
    for _ in range(struct.unpack_from(">H", data, 12)[0]):
        woff2.WOFF2DirectoryEntry().fromFile(file)
    size, = struct.unpack_from(">I", data, 20)
    return data[:48], data[48:file.tell()], brotli.decompress(file.read(size))


def joined(header, directory, tables):
    header, stream = bytearray(header), brotli.compress(bytes(tables), quality=1)
    struct.pack_into(">I", header, 8, 48 + len(directory) + len(stream))
    struct.pack_into(">I", header, 20, len(stream))
    return bytes(header) + directory + stream


@pytest.mark.parametrize("transformed", [[], ["glyf", "loca"], ["glyf", "loca", "hmtx"]])
def test_each_transformation_is_undone(plain, transformed):
    if "hmtx" in transformed:
        font = TTFont(io.BytesIO(plain))
        for name, (advance, _) in font["hmtx"].metrics.items():
            font["hmtx"][name] = advance, getattr(font["glyf"][name], "xMin", 0)
        plain = saved(font)
    data = packed(plain, transformed)
    entries = TTFont(io.BytesIO(data)).reader.tables
    assert [tag for tag in ("glyf", "loca", "hmtx") if entries[tag].transformed] == transformed
    assert converted(data, "--fit", "exact") == converted(plain, "--fit", "exact")


def test_a_collection_gives_the_face_asked_for(plain):
    data = packed(plain, ["glyf", "loca"])
    header, directory, tables = parts(data)
    tags = list(TTFont(io.BytesIO(data)).reader.tables)
    faces = [range(len(tags)), [i for i, tag in enumerate(tags) if tag != "GSUB"]]
    directory += struct.pack(">IB", 0x10000, len(faces))
    for face in faces:
        directory += struct.pack(">BI", len(face), 0x10000) + bytes(face)
    collection = joined(header[:4] + b"ttcf" + header[8:], directory, tables)
    whole = converted(plain)
    assert converted(collection, "--face-index", 0) == whole
    del whole["GSUB"]
    assert converted(collection, "--face-index", 1) == whole
    assert "faces 0 to 1" in fails("info", "-", "--face-index", 2, input=collection)


def test_damage_is_named(plain):
    data = packed(plain, ["glyf", "loca"])
    header, directory, tables = parts(data)
    for wrong in (tables[:-1], tables + b"\0"):
        assert "does not unpack" in fails("info", "-", input=joined(header, directory, wrong))
    more_glyphs = bytearray(tables)
    more_glyphs[TTFont(io.BytesIO(data)).reader.tables["glyf"].offset + 4] += 1
    assert "'glyf' is damaged" in fails("info", "-", input=joined(header, directory, more_glyphs))
    unknown = bytes([0x80, 1, 1]) + directory
    assert "version 2" in fails("info", "-", input=joined(header, unknown, tables))
    huge = bytes([0]) + woff2.packBase128(1 << 30) + directory
    assert "limit" in fails("info", "-", input=joined(header, huge, tables))
