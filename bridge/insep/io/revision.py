"""The files of a git repository as they were at a revision.

Nothing is unpacked. Files keep their paths, so relative IRIs mean the same on both sides, and a
catalog entry or link that leads into the repository leads into the revision, however it is written.
"""

from __future__ import annotations

import hashlib
import io
import os
import re
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from insep.io.disk import Disk
from insep.io.errors import ReadError
from insep.io.text import MAX_BYTES, read_stream, read_text
from insep_reasoner.budget import Budget

_FOLDER, _LINK, _SUBMODULE = "040000", "120000", "160000"
_MAX_LINKS = 40
_LFS_POINTER = re.compile(rb"version https://git-lfs\S+\noid sha256:([0-9a-f]{64})\n")
# A partial clone would download the objects that it lacks.
_OFFLINE = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none"}
# Hooks set these for their own folder, and they would override the one that git is pointed to.
_LOCATIONS = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


@dataclass(frozen=True)
class _Object:
    """An entry of a git tree."""

    mode: str
    hash: str
    repository: Path
    path: Path
    size: int = 0

    @property
    def is_file(self) -> bool:
        return self.mode.startswith("100")


class Revision(Disk):
    """The disk, with the repository that holds `member` put back to the revision called `label`."""

    def __init__(self, label: str, member: Path) -> None:
        self._label = label
        self.when = f" at revision {label}"
        self._top = _repository_of(member)
        try:
            # In two steps, since a name like `:/message` would take in the suffix.
            found = _line(self._top, "rev-parse", "--verify", "--end-of-options", label)
            tree = _line(self._top, "rev-parse", "--verify", f"{found}^{{tree}}")
        except ReadError:
            tree = ""
        if not tree.isalnum():
            raise ReadError(
                f"{label!r} is not a revision of the git repository {self._top}. A shallow clone, "
                "as in CI, needs to fetch it first"
            )
        self._root = _Object(_FOLDER, tree, self._top, self._top)
        self._folders: dict[_Object, dict[str, _Object]] = {}

    def require(self, path: Path) -> None:
        """Refuse a file that the revision does not hold."""
        found = self._locate(path)
        if isinstance(found, Path):
            raise ReadError(f"{self.name(path)}: leads out of the repository, to {found}")
        if found is None or not found.is_file:
            advice = ""
            if earlier := self._earlier_name(path):
                advice = f". It has been renamed; give both names: {earlier} {path}"
            raise ReadError(f"{path}: there is no such file{self.when}{advice}")

    def name(self, path: str | Path) -> str:
        inside = self._relative(Path(path))
        return f"{self._label}:{inside.as_posix()}" if inside else os.fspath(path)

    def is_file(self, path: Path) -> bool:
        found = self._locate(path)
        return os.path.isfile(found) if isinstance(found, Path) else bool(found and found.is_file)

    def is_current(self, path: Path) -> bool:
        found = self._locate(path)
        if not isinstance(found, _Object):
            return found == Path(os.path.realpath(path))
        if not (os.path.isfile(path) and os.access(path, os.R_OK)):
            return False
        # Git names a file by the hash of a header and the content.
        kind = "sha1" if len(found.hash) == 40 else "sha256"
        header = hashlib.new(kind, b"blob %d\0" % found.size, usedforsecurity=False)
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, lambda: header).hexdigest() == found.hash

    def read(self, path: str | Path, budget: Budget, limit: int = MAX_BYTES) -> str:
        found = self._locate(Path(path))
        if isinstance(found, Path):
            return read_text(found, limit=limit, budget=budget)
        if found is None or not found.is_file:
            raise ReadError(f"{path}: there is no such file{self.when}")
        name = self.name(path)
        if found.size > limit:
            raise ReadError(f"{name}: larger than the limit of {limit:,} bytes")
        content = self._content(found)
        if pointer := _LFS_POINTER.match(content):
            stored = _lfs_path(found.repository, pointer[1].decode())
            if not stored.is_file():
                raise ReadError(f"{name}: is kept in Git LFS; run `git lfs fetch` for the revision")
            return read_text(stored, limit=limit, budget=budget)
        return read_stream(io.BytesIO(content), name, limit=limit, budget=budget)

    def _locate(self, path: Path) -> _Object | Path | None:
        """Walk the path as the system would have. A `Path` is a place outside the repository."""
        trail: list[_Object | Path] = []
        pending = list(reversed(path.absolute().parts))
        links = 0
        while pending and links <= _MAX_LINKS:
            step = pending.pop()
            if Path(step).anchor:
                trail = [self._entered(Path(step))]
            elif step == "..":
                trail = trail[:-1] or trail
            elif (found := self._child(trail[-1], step)) is None:
                return None
            elif (target := self._link_target(found)) is not None:
                pending += reversed(target.parts)
                links += 1
            else:
                trail.append(found)
        return None if pending else trail[-1]

    def _child(self, folder: _Object | Path, name: str) -> _Object | Path | None:
        if isinstance(folder, Path):
            return self._entered(folder / name)
        if folder not in self._folders:
            self._folders[folder] = self._listing(folder)
        return self._folders[folder].get(name)

    def _entered(self, path: Path) -> _Object | Path:
        return self._root if os.path.isdir(path) and path.samefile(self._top) else path

    def _link_target(self, found: _Object | Path) -> Path | None:
        if isinstance(found, Path):
            return found.readlink() if os.path.islink(found) else None
        return Path(os.fsdecode(self._content(found))) if found.mode == _LINK else None

    def _listing(self, folder: _Object) -> dict[str, _Object]:
        if folder.mode == _SUBMODULE:
            if not (folder.path / ".git").exists():
                raise ReadError(f"{self.name(folder.path)}: this submodule is not checked out")
            folder = replace(folder, repository=folder.path)
        elif folder.mode != _FOLDER:
            return {}
        entries = {}
        for line in self._ask(folder, "ls-tree", "-z", "--long").split(b"\0")[:-1]:
            facts, name = os.fsdecode(line).split("\t", 1)
            mode, _, digest, size = facts.split()
            length = int(size) if size.isdigit() else 0
            entries[name] = _Object(mode, digest, folder.repository, folder.path / name, length)
        return entries

    def _content(self, file: _Object) -> bytes:
        return self._ask(file, "cat-file", "blob")

    def _ask(self, about: _Object, *command: str) -> bytes:
        try:
            return _git(about.repository, *command, about.hash)
        except ReadError as error:
            raise ReadError(
                f"{self.name(about.path)}: is not in this clone, and insep fetches nothing: {error}"
            ) from None

    def _relative(self, path: Path) -> Path | None:
        for whole in (Path(os.path.abspath(path)), Path(os.path.realpath(path))):
            if whole.is_relative_to(self._top):
                return whole.relative_to(self._top)
        return None

    def _earlier_name(self, path: Path) -> str | None:
        renames = ["diff-index", "--cached", "-M", "--diff-filter=R", "--name-status", "-z"]
        try:
            fields = os.fsdecode(_git(self._top, *renames, self._root.hash, "--")).split("\0")
        except ReadError:
            return None
        for old, new in zip(fields[1::3], fields[2::3], strict=True):
            if Path(new) == self._relative(path):
                return os.path.relpath(self._top / old)
        return None


def _repository_of(path: Path) -> Path:
    failure = None
    # A link from outside may lead into a repository, and the file's folder may be gone by now.
    for whole in (Path(os.path.abspath(path)), Path(os.path.realpath(path))):
        folder = next(filter(os.path.isdir, whole.parents), whole)
        try:
            return Path(_line(folder, "rev-parse", "--show-toplevel"))
        except ReadError as error:
            failure = error
    raise ReadError(f"{path}: cannot be taken from git: {failure}")


def _lfs_path(repository: Path, digest: str) -> Path:
    store = repository / _line(repository, "rev-parse", "--git-common-dir") / "lfs" / "objects"
    return store / digest[:2] / digest[2:4] / digest


def _line(folder: Path, *arguments: str) -> str:
    return os.fsdecode(_git(folder, *arguments)).removesuffix("\n")


def _git(folder: Path, *arguments: str) -> bytes:
    environment = {name: value for name, value in os.environ.items() if name not in _LOCATIONS}
    try:
        done = subprocess.run(
            ["git", "-C", folder, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=environment | _OFFLINE,
        )
    except OSError as error:
        raise ReadError(f"git cannot be run ({error.strerror}); is it installed?") from None
    if done.returncode != 0:
        raise ReadError(" ".join(done.stderr.decode(errors="replace").split())[:500])
    return done.stdout
