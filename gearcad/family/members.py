"""The members of a family: from a `[family]` table, a table of rows, or designs made in Python."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcad.design.files import Draft, read_draft
from gearcad.errors import DesignError, GearcadError
from gearcad.family.table import Table, read_table
from gearcad.files import PathLike
from gearcad.keys.design import Design, Json, checked_design
from gearcad.keys.schema import SCHEMAS
from gearcad.keys.validate import dotted_fields, flattened
from gearcad.limits import MAX_MEMBERS
from gearcad.report.tables import shown

Designs = Mapping[str, Design] | Iterable[Design | tuple[str, Design]]


@dataclass(frozen=True)
class Member:
    """Its keys are not yet validated, so that a bad member fails alone."""

    name: str
    inputs: Json  # the values that set it apart
    draft: Draft
    origin: str = ""  # the table's line, for messages
    error: str | None = None


def _name_of(inputs: Json) -> str:
    return "_".join(f"{key}-{shown(value)}" for key, value in inputs.items()) or "design"


def _refuse_many(count: int) -> None:
    if count > MAX_MEMBERS:
        raise GearcadError(f"the family has more than the limit of {MAX_MEMBERS} members. Try splitting it.")


def members_of_file(
    path: PathLike, table: PathLike | None, changes: Mapping[str, Any] | None, encoding: str | None
) -> list[Member]:
    """Each row of the table, with every combination of the `[family]` lists that it leaves open."""
    base = read_draft(path, changes)
    if table is None and not base.family:
        raise DesignError(
            "family",
            None,
            "the design has no such table",
            '[family] with "wheel.teeth" = [20, 30], or --table',
        )
    rows = (
        Table([(0, {})], None)
        if table is None
        else read_table(Path(table), ["name", *dotted_fields(SCHEMAS[base.kind])], encoding)
    )
    lists = [{key: items for key, items in base.family.items() if key not in row} for _, row in rows.rows]
    _refuse_many(sum(math.prod(map(len, each.values())) for each in lists))
    members = []
    for (line, row), open_lists in zip(rows.rows, lists, strict=True):
        cells, origin = (
            {key: cell for key, cell in row.items() if key != "name"},
            f"{table}, line {line}: " * bool(line),
        )
        for combination in itertools.product(*open_lists.values()):
            chosen = dict(zip(open_lists, combination, strict=True))
            draft, inputs, error = base, cells | chosen, None
            try:
                draft = base.with_values(cells, rows.decimal).with_values(chosen)
                inputs = {
                    key: value for key in inputs if (value := flattened(draft.keys).get(key)) is not None
                }
            except DesignError as fault:
                error = str(fault)
            name = _name_of(inputs)
            if "name" in row:
                name = "_".join([shown(row["name"]), *([_name_of(chosen)] if chosen else [])])
            members.append(Member(name, inputs, Draft(draft.kind, draft.keys, {}), origin, error))
    return members


def members_of(designs: Designs) -> list[Member]:
    """Only each design's keys are kept. One without a name is named by the keys that vary."""
    drafts: list[tuple[str | None, Draft]] = []
    if isinstance(designs, str | Path | Design) or not isinstance(designs, Iterable):
        raise GearcadError("a family is an iterable of designs. Try a list, or gearcad.load_family(path).")
    for item in designs.items() if isinstance(designs, Mapping) else designs:
        name, design = item if isinstance(item, tuple) and len(item) == 2 else (None, item)
        if getattr(design := checked_design(design), "_owner", None):
            raise GearcadError("a member follows from its drive. Try building the drive.")
        drafts.append((None if name is None else str(name), Draft(design.kind, design.given(), {})))
        _refuse_many(len(drafts))
    flat = [flattened(draft.keys) for _, draft in drafts]
    keys = dict.fromkeys(key for each in flat for key in each)
    varying = [key for key in keys if any(each.get(key) != flat[0].get(key) for each in flat)]
    inputs = [{key: each[key] for key in varying if key in each} for each in flat]
    return [
        Member(name or _name_of(own), own, draft) for (name, draft), own in zip(drafts, inputs, strict=True)
    ]


def load_family(
    path: PathLike,
    table: PathLike | None = None,
    changes: Mapping[str, Any] | None = None,
    *,
    encoding: str | None = None,
) -> list[tuple[str, Design]]:
    """The names and designs of a design file's `[family]` table, or of the rows of a CSV or xlsx table."""
    named = []
    for member in members_of_file(path, table, changes, encoding):
        try:
            if member.error:
                raise GearcadError(member.error)
            named.append((member.name, member.draft.design()))
        except GearcadError as error:
            raise GearcadError(f"{member.origin or member.name + ': '}{error}") from None
    return named
