"""COLRv1 paints give the colours that the specification's formulas do, in every picture format."""
import pytest
from fontTools.ttLib.tables.otTables import CompositeMode
from fontTools.varLib import builder as variations

from support import fonts
from support.color_fonts import (BLUE, FAINT_GREEN, FOREGROUND, ORANGE, RED, TEAL, Line, composite,
                                 fill, layers, linear, paint, painted, radial, solid, sweep)
from support.command import fails

WHITE, IS_RED, IS_BLUE = (255, 255, 255), (255, 0, 0), (0, 0, 255)
DOT = fill("dot", solid(RED))


def ramp(t):
    return (255 * (1 - t), 0, 255 * t)


def moved(kind, inside, outside=(205, 205), **fields):
    return paint(kind, Paint=DOT, **fields), {inside: IS_RED, outside: WHITE}


def porter_duff(mode, source_share, backdrop_share):
    """Red at 60% meets blue at 80%, on white. The shares are functions of the other's alpha."""
    def result(source, backdrop):
        red, blue = source * source_share(backdrop), backdrop * backdrop_share(source)
        paper = max(0, 1 - red - blue)
        return (255 * (red + paper), 255 * paper, 255 * (blue + paper))
    return (composite(mode, fill("right", solid(RED, 0.6)), fill("left", solid(BLUE, 0.8))),
            {(205, 405): result(0, 0.8), (505, 405): result(0.6, 0.8), (805, 405): result(0.6, 0)})


SHARES = {"0": lambda alpha: 0, "1": lambda alpha: 1, "a": lambda alpha: alpha,
          "-": lambda alpha: 1 - alpha}
MODES = {"clear": "00", "src": "10", "dest": "01", "src_over": "1-", "dest_over": "-1",
         "src_in": "a0", "dest_in": "0a", "src_out": "-0", "dest_out": "0-", "src_atop": "a-",
         "dest_atop": "-a", "xor": "--", "plus": "11"}
ACROSS = (205, 0, 605, 0, 205, 100)

# Each is a paint, and its colour at some points, which are the centres of pixels.
CASES = {
    "solid": (fill("left", solid(FAINT_GREEN, 0.5)), {(5, 5): (204, 255, 204), (605, 5): WHITE}),
    "ink": (fill("full", solid(FOREGROUND, 0.6)), {(505, 405): (102, 102, 102)}),
    "layers": (layers(fill("left", solid(RED)), fill("right", solid(BLUE, 0.4))),
               {(205, 5): IS_RED, (505, 5): (153, 0, 102)}),
    "nested": (fill("left", fill("low", solid(RED))),
               {(205, 205): IS_RED, (205, 605): WHITE, (805, 205): WHITE}),
    "boxed": (solid(BLUE), {(305, 305): IS_BLUE, (105, 305): WHITE, (305, 705): WHITE}),
    "reused": (paint("Translate", dx=300, dy=0, Paint=paint("ColrGlyph", Glyph="boxed")),
               {(705, 305): IS_BLUE, (305, 305): WHITE}),
    "pad": (linear(*ACROSS), {(55, 5): IS_RED, (305, 5): ramp(0.25), (905, 5): IS_BLUE}),
    "repeat": (linear(*ACROSS, extend="repeat"), {(105, 5): ramp(0.75), (705, 5): ramp(0.25)}),
    "reflect": (linear(*ACROSS, extend="reflect"), {(105, 5): ramp(0.25), (705, 5): ramp(0.75)}),
    "slanted": (linear(5, 5, 805, 5, 405, 405), {(405, 5): ramp(0.5), (605, 405): ramp(0.25)}),
    "stops": (linear(5, 0, 805, 0, 5, 9, stops=[(1.5, BLUE), (0.5, BLUE), (0.5, RED), (0.5, RED)]),
              {(305, 5): IS_BLUE, (605, 5): ramp(0.25)}),
    "fading": (linear(*ACROSS, stops=[(0, RED, 0), (1, BLUE)]), {(405, 5): (191, 128, 191)}),
    "single": (linear(*ACROSS, extend="repeat", stops=[(0.5, BLUE)]), {(105, 5): IS_BLUE}),
    "parallel": (linear(0, 0, 100, 0, 200, 0), {(505, 405): WHITE}),
    "rings": (radial(505, 405, 100, 505, 405, 500),
              {(505, 405): IS_RED, (805, 405): ramp(0.5), (505, 205): ramp(0.25)}),
    "ripples": (radial(5, 5, 200, 5, 5, 600, extend="reflect"),
                {(105, 5): ramp(0.25), (5, 705): ramp(0.75)}),
    "focus": (radial(305, 405, 0, 505, 405, 400), {(605, 405): ramp(0.5), (155, 405): ramp(0.75)}),
    "cone": (radial(205, 405, 50, 805, 405, 150), {(405, 405): ramp(0.5), (205, 705): WHITE}),
    "shrinking": (radial(505, 405, 400, 505, 405, 0), {(605, 405): ramp(0.75)}),
    "sweep": (sweep(505, 405, 0, 180), {(505, 705): ramp(0.5), (705, 605): ramp(0.25),
                                        (505, 105): IS_BLUE}),
    "backward": (sweep(505, 405, 180, 0, extend="reflect"),
                 {(705, 605): ramp(0.75), (305, 205): ramp(0.25)}),
    "turned": (paint("RotateAroundCenter", angle=180, centerX=500, centerY=400,
                     Paint=linear(*ACROSS)), {(695, 5): ramp(0.25)}),
    "translate": moved("Translate", (705, 505), dx=500, dy=300),
    "scale": moved("Scale", (555, 105), scaleX=1.9, scaleY=0.5),
    "scale_at": moved("ScaleAroundCenter", (605, 205), scaleX=-1, scaleY=1, centerX=400, centerY=0),
    "uniform": moved("ScaleUniform", (505, 505), (155, 155), scale=1.9),
    "uniform_at": moved("ScaleUniformAroundCenter", (605, 405), scale=0.5, centerX=1000,
                        centerY=600),
    "rotate": moved("Rotate", (265, 155), (155, 275), angle=-15),
    "rotate_at": moved("RotateAroundCenter", (705, 105), angle=90, centerX=500, centerY=400),
    "skew": moved("Skew", (405, 205), (155, 205), xSkewAngle=-45, ySkewAngle=0),
    "skew_at": moved("SkewAroundCenter", (205, 505), xSkewAngle=0, ySkewAngle=45, centerX=-100,
                     centerY=0),
    "affine": moved("Transform", (805, 405), Transform=(1, -0.5, 2, 1, 200, 300)),
    "faded": (composite("src_in", layers(fill("left", solid(RED)), fill("right", solid(BLUE))),
                        solid(RED, 0.4)), {(505, 5): (153, 153, 255)}),
    "multiply": (composite("multiply", fill("right", solid(ORANGE)), fill("left", solid(TEAL))),
                 {(505, 5): (41, 61, 41), (805, 5): (204, 102, 51)}),
    **{mode: porter_duff(mode, *map(SHARES.get, shares)) for mode, shares in MODES.items()}}


@pytest.fixture(scope="module")
def font(tmp_path_factory):
    paints = {name: case[0] for name, case in CASES.items()}
    return fonts.saved(painted(paints, clipBoxes={"boxed": (200, 200, 600, 600)}),
                       tmp_path_factory.mktemp("paints") / "paints.ttf")


@pytest.mark.parametrize("kind, levels", [("png", 1), ("svg", 4), ("pdf", 6)])
def test_paints_have_their_colours(font, kind, levels):
    line = Line(font, CASES, kind=kind)
    wrong = {(name, point): (line.at(name, *point), color)
             for name, (_, colors) in CASES.items() for point, color in colors.items()
             if line.at(name, *point) != pytest.approx(color, abs=levels)}
    assert not wrong


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_only_what_a_format_lacks_becomes_an_image(font, kind):
    lacking = {"sweep", "backward", "src_atop", "dest_atop", "xor", "plus"}
    lacking |= {"cone", "shrinking"} if kind == "svg" else set()
    plain = Line(font, CASES.keys() - lacking, kind=kind)
    assert not plain.notes and b"<image" not in plain.file and b"/Image" not in plain.file
    assert Line(font, lacking, kind=kind).notes.count("those paints are images") == 1


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_blend_modes_agree_with_other_programs(tmp_path, kind):
    """librsvg and Ghostscript do the blending of these formats themselves."""
    pairs = [(solid(ORANGE), solid(TEAL)), (solid(TEAL, 0.6), solid(ORANGE, 0.8)),
             (solid(BLUE), solid(ORANGE))]
    paints = {f"{mode.name}{i}": fill("full", composite(mode, *pair))
              for mode in CompositeMode if mode > CompositeMode.PLUS
              for i, pair in enumerate(pairs)}
    font = fonts.saved(painted(paints), tmp_path / "f.ttf")
    ours, theirs = Line(font, paints), Line(font, paints, kind=kind)
    assert not theirs.notes
    for name in paints:
        assert ours.at(name, 505, 405) == pytest.approx(theirs.at(name, 505, 405), abs=5), name


def test_a_large_glyph_has_no_seams_between_its_tiles(font):
    image = Line(font, ["pad"], "--font-size=1000", "--ink").image
    assert image.size == (1000, 800)
    assert image.tobytes() == image.crop((0, 0, 1000, 1)).tobytes() * 800
    assert [image.getpixel((x, 0))[2] for x in range(205, 605)] == pytest.approx(
        [255 * (x + 0.5) / 400 for x in range(400)], abs=0.51)


def test_palette_foreground_and_background(font):
    line = Line(font, ["layers", "ink"], "--palette=1", "--foreground=00ff00", "--background=000")
    assert (line.at("layers", 205, 5), line.at("ink", 5, 5)) == ((51, 153, 204), (0, 153, 0))
    assert "palettes 0 to 1" in fails("render", font, "A", "--palette=2")
    assert "palettes 0 to 1" in fails("sheet", font, "--palette=2", "-o", "-")


def test_variations_move_every_kind_of_value(tmp_path):
    """The deltas are those at the axis's end, and the font is drawn half way there."""
    one = 1 << 14
    deltas = [-one, *(800, 400), *(400, 0, 400, 0, 400, 0), *(one // 2, 0),
              *(0, 0, 0, 0, 800 << 16, 0), *(0, 0, 800, 0)]
    stops = [{"StopOffset": 0, "PaletteIndex": RED, "Alpha": 1, "VarIndexBase": 0xFFFFFFFF},
             {"StopOffset": 1, "PaletteIndex": BLUE, "Alpha": 1, "VarIndexBase": 9}]
    matrix = {"xx": 1, "yx": 0, "xy": 0, "yy": 1, "dx": 0, "dy": 0, "VarIndexBase": 11}
    paints = {
        "alpha": fill("full", paint("VarSolid", PaletteIndex=RED, Alpha=1, VarIndexBase=0)),
        "shift": paint("VarTranslate", Paint=DOT, dx=0, dy=0, VarIndexBase=1),
        "line": fill("full", paint("VarLinearGradient", ColorLine={"ColorStop": stops}, x0=5, y0=0,
                                   x1=405, y1=0, x2=5, y2=9, VarIndexBase=3)),
        "affine": paint("VarTransform", Paint=DOT, Transform=matrix),
        "box": solid(BLUE)}
    store = variations.buildVarStore(
        variations.buildVarRegionList([{"wght": (0, 1, 1)}], ["wght"]),
        [variations.buildVarData([0], [[delta] for delta in deltas[::-1]])])
    builder = painted(paints, varStore=store, clipBoxes={"box": (0, 0, 200, 800, 17)},
                      varIndexMap=variations.buildDeltaSetIndexMap(range(len(deltas))[::-1]))
    builder.setupFvar([("wght", 400, 400, 800, "Weight")], [])
    font = fonts.saved(builder, tmp_path / "f.ttf")
    points = [("alpha", 5, 5), ("shift", 605, 405), ("line", 455, 5), ("affine", 605, 205),
              ("box", 505, 5)]
    for weight, colors in [(400, [IS_RED, WHITE, IS_BLUE, WHITE, WHITE]),
                           (600, [(255, 127, 127), IS_RED, ramp(0.5), IS_RED, IS_BLUE])]:
        line = Line(font, paints, f"--variations=wght={weight}")
        for point, color in zip(points, colors):
            assert line.at(*point) == pytest.approx(color, abs=1), (weight, point)
