"""The operations that a file may hold."""

from graphics.construction import curves, measures, points, straights, trials

AnyOperation = (
    points.Point
    | points.Offset
    | points.PointOn
    | points.LayOff
    | points.Meet
    | points.Dividers
    | points.Divide
    | points.Centre
    | points.Text
    | straights.Segment
    | straights.Ruler
    | straights.Arrow
    | straights.Line
    | straights.Ray
    | straights.Parallel
    | straights.Perpendicular
    | straights.Heading
    | straights.Bisector
    | straights.Tangent
    | straights.Shift
    | straights.Weight
    | curves.Circle
    | curves.CircleThrough
    | curves.TangentCircle
    | curves.Arc
    | curves.Parabola
    | curves.Polygon
    | trials.FairCurve
    | trials.CurveCrossing
    | measures.Protractor
    | measures.Area
    | measures.Number
    | measures.Component
    | measures.Moment
    | measures.Compute
    | measures.Total
    | measures.Unknown
)
