"""A chapter's parameters as an HTML form. ``static/form.js`` brings it to life."""

import re
from html import escape

from longcodes.companion.parameters import Parameter, abridged, as_text, declared
from longcodes.companion.records import Record
from longcodes.companion.sources import chapter_source

_END = """\
<div class="lc-served" hidden>
<p><button type="submit">Run</button> <button type="button" class="lc-cancel" hidden>Cancel</button>
<progress aria-label="Progress of the run" hidden></progress> <span role="status"></span></p>
<p class="lc-mistake" role="alert"></p>
<div class="lc-runs" hidden><strong>Earlier runs</strong><ul></ul></div>
<p class="lc-back" hidden><a>Back to the book</a></p>
</div>
<div class="lc-published">
<p>Run this in a terminal, or save <a class="lc-file" download>the parameter file</a>:</p>
<pre class="lc-command">longcodes run {chapter}</pre>
<p>For a Run button here, open the book with <code>longcodes serve</code>.</p>
</div>
</form>"""


def form(record: Record) -> str:
    parameters = declared(chapter_source(chapter := record["chapter"]))
    start = f'<form class="lc-form" data-chapter="{chapter}" autocomplete="off">'
    fields = (_field(parameter, record) for parameter in parameters.values())
    return "\n".join([start, *fields, _END.format(chapter=chapter)])


def _field(parameter: Parameter, record: Record) -> str:
    """A value that was drawn is not filled in, or the next run would take it for the user's."""
    name, default = parameter.name, as_text(parameter.default)
    value, id = as_text(record["values"][name]), f"parameter-{name}"
    text = escape(value if name in record["changed"] else default)
    attributes = (
        f'id="{id}" name="{name}" data-default="{escape(default)}" spellcheck="false" '
        f'autocapitalize="off" aria-describedby="{id}-meaning {id}-mistake"'
    )
    control = f'<input {attributes} value="{text}">'
    if parameter.may_be_a_file:
        several = " multiple" * parameter.kind.startswith("list of")
        control = (
            f'<textarea {attributes} rows="{min(1 + len(text) // 60, 4)}">{text}</textarea>'
            f'<input type="file" aria-label="Read {name} from a file"{several}>'
        )
    meaning = _inline(parameter.meaning)
    if name in record["drawn"]:
        meaning += ". <strong>The default did not fit. The book chose this instead:</strong> "
        meaning += f"<code>{escape(abridged(value))}</code>"
    return (
        f'<div class="lc-field"><label for="{id}"><code>{name}</code></label><div>{control}'
        f'<p id="{id}-meaning">{meaning}</p>'
        f'<p id="{id}-mistake" class="lc-mistake" aria-live="polite"></p></div></div>'
    )


def _inline(markdown: str) -> str:
    text = re.sub(r"`([^`]*)`", r"<code>\1</code>", escape(markdown))
    return re.sub(
        r"\$([^$]*)\$", r'<span class="math notranslate nohighlight">\\(\1\\)</span>', text
    )
