"""One client's handles and jobs, and the requests that work on them."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from insep.gateway import tasks
from insep.gateway.handles import Loaded
from insep.gateway.jobs import Job
from insep.gateway.limits import MAX_WAIT_SECONDS, CapacityError, Limits, RequestError
from insep.gateway.requests import NAME, check_fields, unpack
from insep_reasoner.budget import Budget


@dataclass
class Shared:
    """What all sessions draw on. `lock` guards this and every session."""

    limits: Limits
    lock: threading.RLock = field(default_factory=threading.RLock)
    sessions: dict[str, Session] = field(default_factory=dict)
    stopping: list[Job] = field(default_factory=list)
    """Cancelled jobs count against the limit until their threads end."""

    def handles(self) -> int:
        return sum(len(session.handles) for session in self.sessions.values())

    def jobs(self) -> int:
        self.stopping = [job for job in self.stopping if not job.finished.is_set()]
        return len(self.stopping) + sum(len(session.jobs) for session in self.sessions.values())


class Session:
    """The client names its jobs, so it can cancel one without having seen any reply."""

    def __init__(self, shared: Shared) -> None:
        self._shared = shared
        self.connections: set[object] = set()
        self.handles: dict[str, Loaded] = {}
        self.jobs: dict[str, Job] = {}

    def load(
        self, payload: str, job: str, name: str = "an ontology", ignore_imports: bool = False
    ) -> None:
        """When the job is collected, its name becomes the handle."""

        def work(budget: Budget) -> Loaded:
            text = unpack(payload, name, self._shared.limits.payload, budget)
            return Loaded(text, name, ignore_imports, budget)

        with self._shared.lock:
            self._require_room_for_handle()
            self._begin(job, work, None)

    def start(
        self,
        job: str,
        task: str,
        ontologies: dict[str, str],
        arguments: dict[str, Any] | None = None,
        reports: list[str] | None = None,
        timeout: float | None = None,
    ) -> None:
        known, arguments, reports = tasks.task_named(task), arguments or {}, reports or []
        roles = (dict.fromkeys(each, NAME) for each in (known.ontologies, known.further_ontologies))
        check_fields(ontologies, *roles)
        check_fields(
            arguments, {key: known.optional[key] for key in known.required}, known.optional
        )
        if not set(reports) <= set(known.reports):
            raise RequestError(f"the reports of {task} are {', '.join(known.reports)}")
        if timeout == 0:
            raise RequestError("the timeout must be a positive number of seconds")
        with self._shared.lock:
            loaded = {role: self._loaded(handle) for role, handle in ontologies.items()}
            self._begin(job, partial(tasks.run, task, loaded, arguments, reports), timeout)

    def poll(self, job: str, wait: float = 0) -> dict[str, Any]:
        """The progress, or else the outcome, which is given once."""
        found = self._job(job)
        if not found.finished.wait(min(wait, MAX_WAIT_SECONDS)):
            return {"progress": found.progress}
        with self._shared.lock:
            if self.jobs.get(job) is not found:
                raise _no_job(job)
            del self.jobs[job]
            if found.error is not None:
                return {"error": found.error}
            if not isinstance(found.result, Loaded):
                return {"result": found.result}
            self._require_room_for_handle()
            self.handles[job] = found.result
            return {"result": {"handle": job}}

    def cancel(self, job: str) -> None:
        with self._shared.lock:
            if found := self.jobs.pop(job, None):
                found.cancelled.set()
                self._shared.stopping.append(found)

    def release(self, handle: str) -> None:
        """Jobs that use the ontology go on."""
        with self._shared.lock:
            self.handles.pop(handle, None)

    def status(self) -> dict[str, int]:
        """For the whole gateway."""
        shared = self._shared
        with shared.lock:
            sessions = len(shared.sessions)
            return {"sessions": sessions, "handles": shared.handles(), "jobs": shared.jobs()}

    def _begin(self, job: str, work: Callable[[Budget], object], timeout: float | None) -> None:
        if job in self.jobs or job in self.handles:
            raise RequestError(f"the name {job!r} is in use")
        if self._shared.jobs() >= (limit := self._shared.limits.jobs):
            raise CapacityError(
                f"the gateway has its limit of {limit} jobs (insep serve --max-jobs)"
            )
        self.jobs[job] = Job(work, timeout)

    def _require_room_for_handle(self) -> None:
        if self._shared.handles() >= (limit := self._shared.limits.handles):
            raise CapacityError(
                f"the gateway holds its limit of {limit} ontologies; release some "
                "(insep serve --max-handles)"
            )

    def _job(self, job: str) -> Job:
        if (found := self.jobs.get(job)) is None:
            raise _no_job(job)
        return found

    def _loaded(self, handle: str) -> Loaded:
        if handle not in self.handles:
            raise RequestError(f"there is no handle {handle!r}: it was released, or never loaded")
        return self.handles[handle]


def _no_job(job: str) -> RequestError:
    return RequestError(f"there is no job {job!r}: it was collected or cancelled, or never started")
