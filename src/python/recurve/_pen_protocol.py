"""fontTools' pen protocol, without fontTools: its types, and a pen that gathers whole contours."""
from typing import Any, Protocol

from .errors import ArgumentError

Point = tuple[float, float]
Recording = list[tuple[str, tuple[Any, ...]]]


class Pen(Protocol):
    def moveTo(self, point: Any, /) -> object: ...

    def lineTo(self, point: Any, /) -> object: ...

    def curveTo(self, *points: Any) -> object: ...

    def qCurveTo(self, *points: Any) -> object: ...

    def closePath(self) -> object: ...

    def endPath(self) -> object: ...

    def addComponent(self, name: str, transformation: Any, /) -> object: ...


class Glyph(Protocol):
    def draw(self, pen: Any, /) -> object: ...


class Replayable(Protocol):
    """A RecordingPen."""

    def replay(self, pen: Any, /) -> object: ...


def replay(recording: Recording, pen: Pen) -> None:
    for method, arguments in recording:
        getattr(pen, method)(*arguments)


class ContourPen:
    """Checks the order of the calls, and hands on each contour when it ends."""

    def __init__(self) -> None:
        self._calls: Recording = []

    def _take_contour(self, calls: Recording) -> None:
        raise NotImplementedError

    def _take_other(self, calls: Recording) -> None:
        """Takes what has no curves to work on: a component, or a contour of one point."""
        raise NotImplementedError

    def _check_between_contours(self, event: str) -> None:
        if self._calls:
            raise ArgumentError(f"closePath or endPath must come before {event}")

    def _add(self, method: str, points: tuple[Any, ...]) -> None:
        if not self._calls or self._calls[0][0] != "moveTo":
            raise ArgumentError(f"moveTo must come before {method}")
        if not points:
            raise ArgumentError(f"{method} needs a point")
        self._calls.append((method, points))

    def _end(self, method: str) -> None:
        calls, self._calls = self._calls, []
        if not calls:
            raise ArgumentError(f"moveTo must come before {method}")
        is_single_point = len(calls) == 1 and sum(point is not None for point in calls[0][1]) == 1
        calls.append((method, ()))
        (self._take_other if is_single_point else self._take_contour)(calls)

    def moveTo(self, pt: Point) -> None:
        self._check_between_contours("moveTo")
        self._calls.append(("moveTo", (pt,)))

    def lineTo(self, pt: Point) -> None:
        self._add("lineTo", (pt,))

    def curveTo(self, *points: Point) -> None:
        self._add("curveTo", points)

    def qCurveTo(self, *points: Point | None) -> None:
        if len(points) > 1 and points[-1] is None:
            self._check_between_contours("a contour of off-curve points")
            self._calls.append(("qCurveTo", points))
        else:
            self._add("qCurveTo", points)

    def closePath(self) -> None:
        self._end("closePath")

    def endPath(self) -> None:
        self._end("endPath")

    def addComponent(self, glyphName: str, transformation: Any) -> None:
        self._check_between_contours("addComponent")
        self._take_other([("addComponent", (glyphName, transformation))])

    def addVarComponent(self, glyphName: str, transformation: Any, location: Any) -> None:
        self._check_between_contours("addVarComponent")
        self._take_other([("addVarComponent", (glyphName, transformation, location))])


class GlyphRecording(ContourPen):
    """A whole glyph: its contours, and apart from those its components and single points."""

    def __init__(self, glyph: Glyph | Replayable) -> None:
        super().__init__()
        self.contours: Recording = []
        self.others: Recording = []
        if hasattr(glyph, "draw"):
            glyph.draw(self)
        else:
            glyph.replay(self)
        self._check_between_contours("the glyph's end")

    def _take_contour(self, calls: Recording) -> None:
        self.contours += calls

    def _take_other(self, calls: Recording) -> None:
        self.others += calls
