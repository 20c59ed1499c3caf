"""Holding keys against a schema, with errors that say what would work."""

import difflib
import numbers
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from typing import Annotated, Any, Literal, Required, Union, get_args, get_origin, is_typeddict

import msgspec
import numpy as np

from gearcad.errors import DesignError, spelled

_REQUIRED: Any = Required

Keys = Mapping[str, Any]
"""Validated keys. One that is absent was not given, so its default may give way."""


@cache
def fields(schema: type) -> dict[str, Any]:
    """The type of each key of a schema."""
    return {
        key: get_args(hint)[0] if get_origin(hint) is _REQUIRED else hint
        for key, hint in schema.__annotations__.items()
    }


@cache
def dotted_fields(schema: type) -> dict[str, Any]:
    """The type of each single value, under names such as `wheel.teeth`."""
    found: dict[str, Any] = {}
    for key, hint in fields(schema).items():
        if is_typeddict(hint):
            found |= {f"{key}.{inner}": kind for inner, kind in fields(hint).items()}
        else:
            found[key] = hint
    return found


def validated(schema: Any, given: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A checked copy of `given`, in the schema's order. None stands for "not given"."""
    known = fields(schema)
    for key in given:
        if key not in known:
            raise unknown_key(str(key), [*known, *dotted_fields(schema)], prefix)
    result = {}
    for key, hint in known.items():
        if given.get(key) is not None:
            result[key] = converted(prefix + key, given[key], hint)
        elif key in schema.__required_keys__:
            raise DesignError(prefix + key, None, "this is required", f"{key} = {_example(hint)}")
    return result


def unknown_key(key: str, known: Iterable[str], prefix: str = "") -> DesignError:
    names = list(dict.fromkeys(known))
    close = [name for name in names if name.endswith("." + key)]
    close = close or difflib.get_close_matches(key, names, n=1, cutoff=0.6)
    listed = close or [name for name in names if "." not in name] or names
    remedy = " or ".join(prefix + name for name in close) or "one of " + ", ".join(listed)
    return DesignError(prefix + key, None, "there is no such key here", remedy)


def converted(key: str, value: Any, hint: Any) -> Any:
    """One value as its type, or a refusal."""
    if is_typeddict(hint):
        if isinstance(value, Mapping):
            return validated(hint, value, key + ".")
    else:
        # msgspec 0.23 corrupts memory on a union of a bounded number and a tuple, or on a table that
        # holds one. So it is given only single values, and the arm of a union is chosen here.
        plain = _plain(value)
        kind = get_args(hint)[isinstance(plain, list)] if get_origin(hint) is Union else hint
        with suppress(msgspec.ValidationError, OverflowError):
            return msgspec.convert(plain, kind)
    reason = f"it must be {_expected(hint)}"
    if key == "helix_angle":
        reason += ' (hand = "left" turns the other way)'
    raise DesignError(key, value, reason, _example(hint))


def _plain(value: Any) -> Any:
    """numpy's numbers as Python's, and 20.0 as 20."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, numbers.Real) and not isinstance(value, int):
        return int(float(value)) if float(value).is_integer() else float(value)
    return value


def _expected(hint: Any) -> str:
    origin, arguments = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        return "a table of keys"
    if hint is bool:
        return "true or false"
    if origin is Literal:
        return " or ".join(map(spelled, arguments))
    if origin is Annotated:
        kind, meta = arguments
        return f"a {'whole ' if kind is int else ''}number from {meta.ge:g} to {meta.le:g}"
    return _expected(arguments[0]) + ", or a list of two"


def _example(hint: Any) -> str:
    origin, arguments = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        keys = sorted(hint.__required_keys__) or list(fields(hint))[:1]
        return "{" + ", ".join(f"{key} = {_example(fields(hint)[key])}" for key in keys) + "}"
    if hint is bool:
        return "true"
    if origin is Literal:
        return spelled(arguments[0])
    return spelled(arguments[1].examples[0]) if origin is Annotated else _example(arguments[0])


def refuse(keys: Keys, names: Iterable[str], reason: str, remedy: str = "leaving it out") -> None:
    """Refuse any of `names` that is given, where it would otherwise be ignored."""
    for name in names:
        if name in keys:
            raise DesignError(name, keys[name], reason, remedy)


def with_value(keys: Keys, dotted: str, value: Any) -> dict[str, Any]:
    """A copy of nested keys with one value, such as `wheel.teeth`, set."""
    table, dot, key = dotted.partition(".")
    if not dot:
        return {**keys, dotted: value}
    inner = keys.get(table)
    return {**keys, table: {**(inner if isinstance(inner, Mapping) else {}), key: value}}


def flattened(keys: Keys) -> dict[str, Any]:
    """Nested keys under dotted names."""
    flat: dict[str, Any] = {}
    for key, value in keys.items():
        if isinstance(value, Mapping):
            flat |= {f"{key}.{inner}": item for inner, item in flattened(value).items()}
        else:
            flat[key] = value
    return flat
