"""Run another integration's estimator so that it can harm nothing."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
import json
from math import isfinite
from typing import Any, ClassVar, NamedTuple, override

from ..estimators.base import Estimator
from ..estimators.registry import EstimatorType
from ..model.battery import Battery
from ..model.chemistry import Chemistry
from ..model.finding import Finding, Output, Sign
from ..model.part import Part
from ..model.reading import Reading, Signal
from ..model.settings import Options, Setting
from ..signal.detector import Detector, DetectorType

# A plugin may save a tenth of what a battery's whole Store should take.
_MAX_JSON_BYTES = 50_000
# A message this long is enough for a notice, and small enough for the checkpoint.
_MAX_MESSAGE_LENGTH = 300
_OWN_PACKAGE = __name__.rsplit(".", 2)[0] + "."


class _Tapped(NamedTuple):
    """The arguments of `Detector.feed`, or None at the end of the input."""

    arguments: tuple[Reading, float, float] | None


@dataclass
class _TapState:
    time: float = -1.0


class _Tap(Detector[_TapState]):
    """Hands each reading to the plugins that bring detectors of their own."""

    key = "tap"
    state_type = _TapState
    at_full_rate = True

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        # A live reading comes once by itself, and later again within its record.
        if reading.time > self.state.time:
            self.state.time = reading.time
            self.emit(_Tapped((reading, current_a, step_s)))

    @override
    def flush(self) -> None:
        self.emit(_Tapped(None))


class PluginAdapter(Estimator[list[Part[Any]]]):
    """Wraps a plugin and its detectors, whose events only the plugin sees.

    `EstimatorSet` catches what `handle` and `finding` raise. An error anywhere else
    is kept for the next of those calls, and the last good state stays saved.
    """

    state_type = list
    plugin: ClassVar[EstimatorType]
    private: ClassVar[tuple[DetectorType, ...]] = ()
    load_error: ClassVar[Exception | None] = None

    def __init__(self, battery: Battery, options: Options) -> None:
        """Start the plugin and its detectors."""
        if self.load_error is not None:
            raise self.load_error
        super().__init__(battery, options)
        own = {self.plugin.key: self.config}
        self._estimator = self.plugin(battery, own)
        self._detectors = [kind(battery, {}, self._pass_on) for kind in self.private]
        self.state = [self._estimator, *self._detectors]
        self._error: Exception | None = None
        self._saved: dict[str, Any] = {}

    @override
    def handle(self, event: object) -> bool:
        if self._error is not None:
            raise self._error
        if not isinstance(event, _Tapped):
            self._pass_on(event)
        elif event.arguments is None:
            for detector in self._detectors:
                detector.flush()
        else:
            for detector in self._detectors:
                detector.feed(*event.arguments)
        return False  # News would cause an assessment, and so let a plugin affect SOH.

    @override
    def finding(self) -> Finding:
        if self._error is not None:
            raise self._error
        finding = self._estimator.finding()
        _check(finding, self.outputs)
        own = (sign for sign in finding.signs if sign.code == self.plugin.key)
        return Finding(
            outputs=_plain(dict(finding.outputs)),
            reason=finding.reason,
            signs=tuple(_renamed(self.key, sign) for sign in own),
        )

    @override
    def save(self) -> dict[str, Any]:
        def save() -> None:
            self._saved = _plain({part.key: part.save() for part in self.state})

        self._attempt(save)
        return self._saved

    @override
    def restore(self, data: dict[str, Any]) -> None:
        def restore() -> None:
            for part in self.state:
                if part.key in data:
                    part.restore(_plain(data[part.key]))

        self._saved = data
        self._attempt(restore)

    def _attempt(self, job: Callable[[], None]) -> None:
        if self._error is None:
            try:
                job()
            except Exception as err:  # noqa: BLE001
                self._error = err

    def _pass_on(self, event: object) -> None:
        if type(event) in self.plugin.events:
            self._estimator.handle(event)


def adapt(domain: str, plugin: Any) -> EstimatorType:
    """Return a safe stand-in for a plugin, with the key `<domain>.<key>`."""
    try:
        return type("AdaptedPlugin", (PluginAdapter,), _declarations(domain, plugin))
    except Exception as err:  # noqa: BLE001
        return broken(domain, err)


def broken(key: str, error: Exception) -> EstimatorType:
    """Return an estimator that is disabled at once, with this error."""
    return type("AdaptedPlugin", (PluginAdapter,), {"key": key, "load_error": error})


def _declarations(domain: str, plugin: Any) -> dict[str, Any]:
    if not (isinstance(plugin, type) and issubclass(plugin, Estimator)):
        raise TypeError(f"{plugin!r} is not an Estimator class")
    key = f"{domain}.{plugin.key}"
    shared = tuple(d for d in plugin.detectors if d.__module__.startswith(_OWN_PACKAGE))
    private = tuple(d for d in plugin.detectors if d not in shared)
    return {
        "key": key,
        "version": int(plugin.version),
        "plugin": plugin,
        "private": private,
        "detectors": (*shared, _Tap) if private else shared,
        "events": (*_all(type, plugin.events), _Tapped),
        "needs": frozenset(_all(Signal, plugin.needs)),
        "chemistries": frozenset(_all(Chemistry, plugin.chemistries)),
        "settings": _all(Setting, plugin.settings),
        "outputs": tuple(_named(key, each) for each in _all(Output, plugin.outputs)),
    }


def _named(key: str, output: Output) -> Output:
    """Return an output that a sensor can show, under a key that is its own."""
    name = output.name or output.key.replace("_", " ").capitalize()
    _all(str, (name, output.unit or "", *output.options, *output.attributes))
    _all(int, (output.precision,))
    if output.options and output.unit:
        raise ValueError(f"{output.key} has both options and a unit")
    return replace(output, sensor_key=f"{key}.{output.key}", name=name)


def _renamed(key: str, sign: Sign) -> Sign:
    """Return a plugin's sign under a code that is its own, with only its message."""
    if not sign.present:
        return Sign(key, False)
    message = sign.values.get("message")
    if not (isinstance(message, str) and 0 < len(message) <= _MAX_MESSAGE_LENGTH):
        raise ValueError(
            f"a sign needs a message of 1 to {_MAX_MESSAGE_LENGTH} letters"
        )
    return Sign(key, True, _plain({"message": message}))


def _all[T](kind: type[T], items: Any) -> tuple[T, ...]:
    for item in (items := tuple(items)):
        if not isinstance(item, kind):
            raise TypeError(f"{item!r} is declared where a {kind.__name__} belongs")
    return items  # type: ignore[no-any-return]


def _plain(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a copy, provided that this is JSON data of a modest size."""
    text = json.dumps(data, allow_nan=False, ensure_ascii=False).encode()
    if len(text) > _MAX_JSON_BYTES:
        raise ValueError(f"{len(text)} bytes of data; the limit is {_MAX_JSON_BYTES}")
    # Home Assistant cannot write whole numbers beyond 64 bits.
    copy: dict[str, Any] = json.loads(text, parse_int=_small_int)
    return copy


def _small_int(digits: str) -> int:
    if (number := int(digits)).bit_length() > 63:
        raise ValueError(f"{number} is too large")
    return number


def _check(finding: Finding, outputs: tuple[Output, ...]) -> None:
    """Raise if a finding is nonsense."""
    if not isinstance(finding, Finding) or not isinstance(finding.reason, str | None):
        raise TypeError(f"{finding!r:.80} is not a valid Finding")
    for output in outputs:
        if (value := finding.outputs.get(output.key)) is not None and not (
            value in output.options
            if output.options
            else isinstance(value, int | float)
            and not isinstance(value, bool)
            and isfinite(value)
        ):
            raise ValueError(f"{output.key} cannot be {value!r:.80}")
