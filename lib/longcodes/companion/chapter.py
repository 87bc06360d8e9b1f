"""The object through which a chapter records its parameters, claims, tables and figures."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import LimitError
from longcodes.algebra.randomness import Stream, random_stream
from longcodes.companion.claims import Claim, claim_body, is_refutation, skipped_text
from longcodes.companion.figures import themed_svg
from longcodes.companion.overview import findings_body, overview
from longcodes.companion.parameters import declared, parameters_body, resolve
from longcodes.companion.records import MIME, bundle, emit
from longcodes.companion.sources import SCHEDULER, chapter_source
from longcodes.companion.steps import Frame, steps_body
from longcodes.companion.tables import cell_text, table_body
from longcodes.companion.typeset import typeset_outputs
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.simulation.cluster import connect, executor_of
from longcodes.simulation.error_rates import error_rates
from longcodes.simulation.search import Draw, SearchResult, search_codes

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

Built = TypeVar("Built")


class Chapter:
    """Made in the cell after the parameters, as ``Chapter(name, globals())``.

    It checks the parameters, and gives each variable its standard value. So a notebook behaves
    alike under ``longcodes run``, under plain papermill and when edited in JupyterLab.
    """

    def __init__(self, name: str, variables: dict[str, Any]) -> None:
        source = chapter_source(name)
        self.name, self._declared, self._variables = name, declared(source), variables
        given = {
            key: variables[key]
            for key, parameter in self._declared.items()
            if repr(variables.get(key, parameter.default)) != repr(parameter.default)
        }
        self._values, self._changed = resolve(source, given)
        self._drawn: list[str] = []
        variables.update(self._values)
        typeset_outputs()
        self._display = emit(self._parameters(), display_id=True)

    def value(self, name: str) -> Any:
        return self._values[name]

    def stream(self, purpose: str) -> Stream:
        """The random stream of the seed for one purpose. A new purpose disturbs no other."""
        return random_stream(self._values["seed"], *purpose.encode())

    def unchanged(self, *names: str) -> bool:
        """Whether these parameters have their defaults."""
        if unknown := set(names) - set(self._values):
            raise TypeError(f"{self.name} has no parameters {sorted(unknown)}")
        return not set(names) & {*self._changed, *self._drawn}

    def given(
        self,
        name: str,
        build: Callable[[Any], Built],
        draw: Callable[[Stream], Any],
        made_for: Sequence[str] = (),
    ) -> Built:
        """Build from a parameter. A default that no longer fits is replaced by a drawn value.

        It does not fit when ``build`` refuses it, or one of the parameters ``made_for`` changed.
        """
        try:
            if name in self._changed or self.unchanged(*made_for):
                return build(self._values[name])
        except ValueError as error:
            if name in self._changed or not self._changed:
                raise ValueError(f"parameter {name}: {error}") from None
        return build(self.replace(name, draw(self.stream(name))))

    def replace(self, name: str, value: Any) -> Any:
        """Put a value of the chapter's choice in the place of a default, and record that."""
        drawn = self._declared[name].read(value, self._values)
        self._values[name] = self._variables[name] = drawn
        self._drawn += [name] * (name not in self._drawn)
        if self._display is not None:
            self._display.update(self._parameters(), raw=True)
        return drawn

    def is_chosen(self, *names: str) -> bool:
        """Whether the user changed any of these parameters."""
        return bool(set(names) & set(self._changed))

    @contextmanager
    def claim(self, id: str, title: str, status: str = "reproduced") -> Iterator[Claim]:
        """Record the checks made inside, and show them.

        In a rerun, a hypothesis that fails or a search that is too large ends the claim with a
        note. With the default parameters either fails the build.
        """
        claim = Claim(id, title, status, rerun=bool(self._changed))
        record = claim.record
        with self._unless_inapplicable(claim.skip):
            yield claim
        if not self._changed:
            refuted = any(map(is_refutation, record["checks"]))
            if not record["checks"] or (status == "erratum") != (
                refuted and bool(record["errata"])
            ):
                raise TypeError(f"{id} needs checks; an erratum, and nothing else, refutes a value")
        emit(bundle(record, f"**{title}** ({status})\n\n{claim_body(record)}"))

    def has_defaults(self, claim: Claim, *names: str) -> bool:
        """Whether values that belong to the default inputs apply. If not, the claim says so."""
        changed = [name for name in names if not self.unchanged(name)]
        if changed:
            claim.skip(
                "The values for the book's own inputs are not compared, "
                f"since this rerun has other values of {', '.join(changed)}."
            )
        return not changed

    @contextmanager
    def where_it_applies(self) -> Iterator[None]:
        """Outside a claim: in a rerun, say which hypothesis or limit stops this cell."""

        def say(reason: str) -> None:
            text = skipped_text(reason)
            emit(bundle({"kind": "note", "text": text, "skipped": [reason]}, text))

        with self._unless_inapplicable(say):
            yield

    def findings(
        self,
        code: Code | None,
        answers: Mapping[str, Callable[[], Any]] | None = None,
        advice: str = "",
    ) -> None:
        """What a rerun's page begins with: the user's code, and the answers about it.

        ``advice`` says what would work, in case nothing could be checked. All is plain text.
        """
        if self._changed:
            rows = overview(code, answers or {})
            record = {"kind": "findings", "rows": rows, "advice": advice}
            emit(bundle(record, findings_body(record)))

    def table(
        self, id: str, caption: str, columns: Mapping[str, str], rows: Iterable[Sequence[Any]]
    ) -> None:
        """A citable table. ``columns`` maps each name in the CSV file to its heading."""
        if not re.fullmatch(r"[a-z0-9]+/[a-z0-9.-]+", id):
            raise TypeError(f"{id!r} is no id for a table; write it as in 'hr13/decoders'")
        cells = [[cell_text(value) for _, value in zip(columns, row, strict=True)] for row in rows]
        record = {"kind": "table", "id": id, "caption": caption, "rows": cells}
        record |= {"columns": list(columns), "headings": list(columns.values())}
        emit(bundle(record, f"**Table `{id}`.** {caption}\n\n{table_body(record)}"))

    def figure(self, figure: "Figure", name: str, caption: str, alt: str) -> None:
        """A figure, with a caption that says what to notice and text for those who cannot see."""
        light, dark = themed_svg(figure)
        record = {"kind": "figure", "name": f"{self.name}-{name}", "caption": caption, "alt": alt}
        emit({MIME: record | {"light": light, "dark": dark}, "image/svg+xml": light})

    def steps(self, name: str, caption: str, walks: Mapping[str, Iterable[Frame]]) -> None:
        """A figure to step through. ``walks`` holds the frames for each word that can be chosen."""
        drawn = [[title, [frame.record() for frame in frames]] for title, frames in walks.items()]
        record = {"kind": "steps", "id": name, "caption": caption, "walks": drawn}
        emit(bundle(record, steps_body(record)))

    def error_rates(
        self, decoder: Decoder[Any], channels: Any, words: int, **options: Any
    ) -> "pd.DataFrame":
        """:func:`longcodes.error_rates` with the chapter's seed, on the scheduler if any."""
        seed = self._values["seed"]
        return error_rates(decoder, channels, words, seed=seed, **self._cluster, **options)

    def search_codes(self, draw: Draw, count: int, **options: Any) -> SearchResult:
        """:func:`longcodes.search_codes` in the same way."""
        options |= {"seed": self._values["seed"], "progress": False}
        return search_codes(draw, count, **self._cluster, **options)

    @cached_property
    def _cluster(self) -> dict[str, Any]:
        if not (address := os.environ.get(SCHEDULER)):
            return {}
        return executor_of(connect(address))

    @contextmanager
    def _unless_inapplicable(self, say: Callable[[str], None]) -> Iterator[None]:
        try:
            yield
        except (HypothesisError, LimitError) as error:
            if not self._changed:
                raise
            why = "A hypothesis fails" if isinstance(error, HypothesisError) else "It is too large"
            say(f"{why} for these parameters: {error}")

    def _parameters(self) -> dict[str, Any]:
        record = {
            "kind": "parameters",
            "chapter": self.name,
            "values": dict(self._values),
            # A list, since a notebook on disk sorts the keys of an object.
            "meanings": [[name, parameter.meaning] for name, parameter in self._declared.items()],
            "changed": list(self._changed),
            "drawn": list(self._drawn),
        }
        return bundle(record, parameters_body(record))
