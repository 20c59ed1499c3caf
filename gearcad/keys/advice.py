"""Advice is followed before it is given: each change that a refusal offers is made, and must cure it."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError, spelled
from gearcad.keys.common import WAYS_TO_SIZE
from gearcad.keys.lengths import all_bare, is_inch
from gearcad.keys.types import Number, dotted_keys, follows_units
from gearcad.keys.validate import as_keys, flattened, validated, with_value
from gearcad.keys.values import is_number
from gearcad.quantities import Json
from gearcad.units import INCH

Change = dict[str, Any]
"""Values by dotted key. None leaves a key out."""
_NEVER_DROPPED = (*WAYS_TO_SIZE, "units", "teeth", "count", "length", "helix_angle", "axial_module")
_FASTENINGS = ("keyway", "nut_trap")  # other flags say what a design is
_NUMERIC_TERM = r"(?P<lead>(?P<key>[\w.]+) = |^|, or )(?P<number>-?\d[\d.]*(?:e[+-]?\d+)?)(?=$|[, ])"
LARGER = "a larger size"
"""A remedy that stands for a larger value of whichever key gives a design its size."""
MORE_TEETH = "more teeth on every part"
_TIMES_LARGER = (1.25, 1.5, 2, 2.5, 3, 4, 6, 10, 20, 50)
_ADDED_TEETH = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)
_FURTHER = (0.002, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7)  # shares of a value, by which it is moved on


@dataclass(frozen=True)
class Adviser:
    schema: type
    keys: Json
    size: Callable[[Any], object]  # raises a DesignError for keys that cannot be built

    def checked(self, error: DesignError) -> DesignError:
        """The same refusal, with a remedy that works. What is not a change of keys is left as it is."""
        remedies, offered, halfway = [], list[Change](), list[Change]()
        error = self._as_given(error)
        for remedy in error.remedy.split(", or "):
            changes = list(self._meant_by(remedy, error))
            offered += changes[:1]
            # A sweeping change upsets other keys, so it should cure them all.
            is_sweeping = LARGER in error.remedy or "teeth" in remedy
            cure = self._first_cure(changes, error, outright=is_sweeping)
            if not changes or (cure is changes[0] and _says(remedy, changes[0])):
                remedies.append(remedy)
            elif cure is not None:
                remedies.append(_written(cure, "" if remedies else error.key))
            elif is_sweeping and LARGER not in error.remedy:
                halfway += changes
        if not remedies:
            cure = (
                self._last_resort(error, offered, outright=True)
                or self._first_cure(halfway, error)
                or self._last_resort(error, offered, outright=False)
            )
            remedies = [_written(cure, error.key) if cure else error.remedy]
        return DesignError(error.key, error.value, error.reason, ", or ".join(remedies))

    def within_range(self, error: DesignError) -> DesignError:
        """For a number outside its key's range, whose nearest end may not suit this design either."""
        declared = dotted_keys(self.schema).get(error.key)
        if not (declared and isinstance(declared.type, Number) and isinstance(error.value, int | float)):
            return error
        changes = ({error.key: value} for value in (json.loads(error.remedy), None, declared.type.example))
        cure = self._first_cure(changes, error)
        return DesignError(error.key, error.value, error.reason, _written(cure, error.key)) if cure else error

    def _as_given(self, error: DesignError) -> DesignError:
        """Sizing speaks in millimetres.

        This has the value as it was written, and a remedy in bare lengths.
        """
        lengths = {name for name, key in dotted_keys(self.schema).items() if follows_units(key.type)}
        value, reason, remedy = error.value, error.reason, error.remedy

        def in_inches(term: re.Match[str]) -> str:
            key = self._dotted(term["key"], error) if term["key"] else error.key
            return f"{term['lead']}{float(term['number']) / INCH:.4g}" if key in lengths else term[0]

        if is_inch(self.keys):
            remedy = re.sub(_NUMERIC_TERM, in_inches, remedy)
            if error.key in lengths and isinstance(value, float):
                value, reason = float(f"{value / INCH:.6g}"), re.sub(r"(\d)$", r"\1 mm", reason)
        if error.key in lengths and value is not None:
            value = flattened(self.keys).get(error.key, value)
        return DesignError(error.key, value, reason, remedy)

    def _cures(self, change: Change, error: DesignError, outright: bool = False) -> bool:
        """Whether the design then builds or, unless `outright`, is refused for some other key."""
        keys = self.keys
        for key, value in change.items():
            keys = with_value(keys, key, value)
        try:
            self.size(as_keys(self.schema, validated(self.schema, keys)))
        except DesignError as other:
            return not outright and other.key != error.key and other.key not in change
        return True

    def _first_cure(
        self, changes: Iterable[Change], error: DesignError, outright: bool = False
    ) -> Change | None:
        return next((change for change in changes if self._cures(change, error, outright)), None)

    def _dotted(self, key: str, error: DesignError) -> str | None:
        """A bare key is one of the refused key's own table, if that has it."""
        beside = f"{error.key.rpartition('.')[0]}.{key}"
        return next((name for name in (beside, key) if name in dotted_keys(self.schema)), None)

    def _meant_by(self, remedy: str, error: DesignError) -> Iterator[Change]:
        """What a user would make of a remedy, and then the same a little further."""
        given = flattened(all_bare(self.schema, self.keys))
        if remedy == "leaving it out":
            yield {error.key: None}
            return
        if remedy == LARGER:
            size = next(key for key in given if key in WAYS_TO_SIZE or key.endswith("rollers.circle_radius"))
            power = -1 if size == "diametral_pitch" else 1
            yield from ({size: float(f"{given[size] * times**power:.3g}")} for times in _TIMES_LARGER)
            return
        if remedy.startswith("more teeth"):
            every = [key for key in given if key.endswith("teeth") and "span" not in key]
            own = [] if remedy == MORE_TEETH else [[self._dotted("teeth", error) or ""]]
            for counts in (*own, *([] if every in own else [every])):
                if counts and set(counts) <= set(given):
                    yield from ({key: given[key] + more for key in counts} for more in _ADDED_TEETH)
            return
        change: Change = {}
        for term in re.sub(r" or (less|more)$", "", remedy).split(" and "):
            name, _, text = term.rpartition(" = ")
            key = self._dotted(name, error) if name else error.key
            if key not in dotted_keys(self.schema) or not re.fullmatch(
                r'"[\w#/.-]+"|true|false|[-\d.e+]+', text
            ):
                return
            change[key] = (
                float(text) if is_number(text) else {"true": True, "false": False}.get(text, text.strip('"'))
            )
        yield change
        key, value = next(iter(change.items()))
        before = given.get(key, 0.0)
        if isinstance(value, float) and isinstance(before, float) and value != before:
            way = 1 if value > before else -1
            yield from (
                {**change, key: float(f"{value + way * share * abs(value):.4g}")} for share in _FURTHER
            )

    def _last_resort(self, error: DesignError, offered: list[Change], outright: bool) -> Change | None:
        """The fewest keys to put back to their defaults, alone or beside a change that was offered."""
        optional = [
            key
            for key, value in flattened(self.keys).items()
            if not (
                (isinstance(value, bool) and not key.endswith(_FASTENINGS))
                or key.startswith("load.")
                or "material" in key
                or dotted_keys(self.schema)[key].required
                or key.rpartition(".")[2] in _NEVER_DROPPED
            )
        ]
        if error.key in optional and self._cures({error.key: None}, error, outright=True):
            return {error.key: None}
        for start in ({}, *offered):
            change = dict.fromkeys(optional) | start
            if self._cures(change, error, outright):
                for key in optional:
                    fewer = {name: value for name, value in change.items() if name != key}
                    if key not in start and self._cures(fewer, error, outright):
                        change = fewer
                return change
        return None


def _says(remedy: str, change: Change) -> bool:
    """Whether a remedy is a value for the refused key, or names each key in full."""
    return is_number(remedy.split()[0]) or all(f"{key} = " in remedy for key in change)


def _written(change: Change, refused: str) -> str:
    if list(change) == [refused]:
        return "leaving it out" if change[refused] is None else spelled(change[refused])
    return " and ".join(
        f"leaving out {key}" if value is None else f"{key} = {spelled(value)}"
        for key, value in sorted(change.items(), key=lambda item: item[1] is None)
    )


def with_units_stated(warning: str, schema: type) -> str:
    """For an inch design, in which a bare length of a warning's advice would be taken for inches."""
    names = {name.rpartition(".")[2] for name, key in dotted_keys(schema).items() if follows_units(key.type)}
    return re.sub(rf"\b({'|'.join(sorted(names))}) = (-?\d+(?:\.\d+)?)", r'\1 = "\2mm"', warning)
