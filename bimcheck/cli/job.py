"""The check of one model, from its file to its outputs and its summary."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bimcheck import pipeline
from bimcheck.cli import say
from bimcheck.common.cores import beside
from bimcheck.common.errors import InputError
from bimcheck.outputs.diff.difference import Difference
from bimcheck.outputs.diff.stored import Revision
from bimcheck.outputs.terminal.progress import progress_on_terminal
from bimcheck.readers.kinds import kind_of
from bimcheck.results import Results


@dataclass(frozen=True)
class Earlier:
    """What a check is compared with, and what to call it."""

    revision: Revision
    name: str


@dataclass(frozen=True)
class Job:
    """A model, and what the command line asks for it."""

    model: Path
    project: Path | None
    out: Path
    write_boundaries: bool
    everything: bool
    with_files: tuple[Path, ...] = ()

    def run(self, progress: pipeline.Progress | None = None) -> pipeline.Checked:
        """Check it. Progress is shown on the terminal, unless `progress` takes it."""
        if self.write_boundaries and kind_of(self.model) != "ifc":
            raise InputError(
                f"--write-boundaries adds to a copy of an IFC model, and {self.model} is not IFC. "
                "Check the IFC export instead, or leave the option out."
            )
        if progress:
            return pipeline.run(self.model, self.project, progress, self.out, self.with_files)
        with progress_on_terminal() as shown:
            return self.run(shown)

    def finish(self, checked: pipeline.Checked, earlier: Earlier | None, *, summary: bool) -> Difference | None:
        """Compare, write the outputs, and print."""
        with beside(partial(self._summary, checked), worthwhile=summary) as summary_text:
            with progress_on_terminal() as progress:
                progress("Writing the files", 0, 0)
                changes = pipeline.difference(earlier.revision, Revision(checked.results)) if earlier else None
                pipeline.save(checked, self.out, self.write_boundaries, changes)
            if summary:
                if checked.project_file:
                    say(f"Using the project file {checked.project_file}")
                print(summary_text())
        if earlier and changes:
            from bimcheck.outputs.terminal.difference import print_difference

            if summary:
                say("")
            print_difference(changes, earlier.name, everything=self.everything)
        return changes

    def _summary(self, checked: pipeline.Checked) -> str:
        from bimcheck.outputs.terminal.summary import summary_text

        written = pipeline.output_paths(checked, self.out)
        return summary_text(checked.results, checked.building, written, everything=self.everything)


def fails(results: Results, changes: Difference | None = None) -> bool:
    """Whether `--strict` objects: to any failure or, if there are `changes` since a baseline, to a new one."""
    if changes:
        return any(entry.kind == "newly_fails" for entry in changes.entries)
    return any(check.verdict == "fail" for check in results.checks)
