"""How an import's files were read, kept beside them so that they are always read that way.

The record holds the outcome of the mapping, the shipped layouts, --contract and the files' names.
A folder that needs none of these has no record.
"""

import json
from collections.abc import Collection, Iterable, Sequence

from star_assets.claims.reading.claim_rows import NETTING_CODES
from star_assets.claims.reading.folder import PQA_LISTS, ClaimsFile
from star_assets.claims.reading.layouts import CLAIMS, STAYS
from star_assets.claims.reading.mapping import Entry
from star_assets.claims.reading.parts import head_of, open_part
from star_assets.claims.reading.stay_kinds import STAY_TYPE, with_stay_type
from star_assets.errors import InputError
from star_assets.warehouse.releases import Release

# The record's `sheet` among the releases. Whatever reads some of the files needs it too.
MAPPING = "mapping"
AS_KEPT = r"As kept, .*?; a mapping can settle that\."


def record_of(files: Iterable[tuple[str, ClaimsFile]]) -> bytes | None:
    """Of files with their hashes."""
    found = [
        (digest, f.entry or Entry(table=f.table)) for digest, f in files if f.table != PQA_LISTS
    ]
    mapped = {(digest, e.table) for digest, e in found if e != Entry(table=e.table)}
    lines = {
        json.dumps([digest, entry.model_dump(exclude_defaults=True, by_alias=True)])
        for digest, entry in found
        if (digest, entry.table) in mapped
    }
    return "\n".join(sorted(lines)).encode() if lines else None


def kept_files(releases: Sequence[Release]) -> tuple[list[ClaimsFile], list[str]]:
    """With a sentence for each whose reading its import did not settle."""
    entries: dict[tuple[str, str | None], list[Entry | None]] = {}
    for release in releases:
        for line in release.path.read_bytes().splitlines() if release.sheet == MAPPING else ():
            digest, fields = json.loads(line)
            entries.setdefault((digest, fields["table"]), []).append(Entry.model_validate(fields))
    files = [
        ClaimsFile(str(release.sheet), release.file_name, release.path, entry)
        for release in releases
        if release.sheet != MAPPING
        for entry in entries.get((release.sha256, release.sheet)) or [None]
    ]
    read = [_with_kind_of_stay(file) for file in sorted(files, key=lambda file: file[:3])]
    return [file for file, _ in read], [said for _, said in read if said]


def without_unknown_codes(
    files: list[ClaimsFile], faulty: Collection[str]
) -> tuple[list[ClaimsFile], list[str]]:
    """With those of the `faulty` columns left unread that say which claims are final."""
    found, said = [], []
    for file in files:
        if file.table == CLAIMS.name:
            part, entry = open_part(*file), file.entry or Entry(table=file.table)
            names = (name for name in NETTING_CODES if name in faulty and name in part.positions)
            if unread := [part.headings[part.positions[name]] for name in names]:
                file = file._replace(entry=entry.changed(ignore=(*entry.ignore, *unread)))
                cause = "as its codes are not known, so it removes no claim"
                said += [as_kept(f"{file.name}'s column {h} is not read, {cause}") for h in unread]
        found.append(file)
    return found, said


def as_kept(what: str) -> str:
    """A sentence that `AS_KEPT` finds again among a score's notes."""
    return f"As kept, {what}; a mapping can settle that."


def _with_kind_of_stay(file: ClaimsFile) -> tuple[ClaimsFile, str | None]:
    """Format 1 kept no record, and its hospice.csv must not pass for inpatient stays."""
    if file.table != STAYS.name or file.entry or not (head := head_of(file.path, file.name)):
        return file, None
    try:
        entry, _ = with_stay_type(head, file.name, Entry(table=file.table))
    except InputError:
        return file, as_kept(f"{file.name} is taken for inpatient stays, despite its name")
    if not entry.columns:
        return file, None
    kind = entry.columns[STAY_TYPE][-1].value
    return file._replace(entry=entry), as_kept(
        f"{file.name} is taken for {kind} stays, by its name"
    )
