"""The wheel and the trackpad. A wheel and a pinch zoom; two fingers move the sheet."""

import math
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QInputDevice, QNativeGestureEvent, QWheelEvent

# Qt's measure of one notch of the wheel, and the pixels that a trackpad moves for it.
_NOTCH, _PIXELS_PER_NOTCH = 120, 60
# A ruler's scales lie about this far apart, so the fingers spread so much for each.
_PINCH = math.log(1.35)


class Scrolling:
    """Scales go in steps, so small movements are added up until they make one."""

    def __init__(self, zoom: Callable[[bool, complex], None], pan: Callable[[complex], None]) -> None:
        self._zoom, self._pan = zoom, pan
        self._steps = 0.0

    def wheel(self, event: QWheelEvent, screen: complex) -> None:
        """With Ctrl it always zooms, which is also how Windows sends a pinch."""
        angle, pixels = event.angleDelta(), event.pixelDelta()
        is_trackpad = (
            event.deviceType() == QInputDevice.DeviceType.TouchPad
            or event.phase() != Qt.ScrollPhase.NoScrollPhase
            or angle.x() != 0
        )
        if not is_trackpad or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._add(angle.y() / _NOTCH, screen)
        elif not pixels.isNull():
            self._pan(complex(pixels.x(), pixels.y()))
        elif not angle.isNull():
            self._pan(complex(angle.x(), angle.y()) * _PIXELS_PER_NOTCH / _NOTCH)

    def gesture(self, event: QNativeGestureEvent, screen: complex) -> None:
        """A pinch gives the share by which the fingers have spread since its last event."""
        if event.gestureType() == Qt.NativeGestureType.BeginNativeGesture:
            self._steps = 0.0
        elif event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture and event.value() > -1:
            self._add(math.log1p(event.value()) / _PINCH, screen)

    def _add(self, steps: float, screen: complex) -> None:
        self._steps += steps
        while abs(round(self._steps, 6)) >= 1:
            self._zoom(self._steps > 0, screen)
            self._steps -= math.copysign(1, self._steps)
