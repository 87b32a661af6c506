"""HTML for notebooks."""

from __future__ import annotations

from html import escape

# Each rule names the class, since a style in a notebook applies to the whole page.
_STYLE = (
    "<style>.dfamin-steps{color:#222;background:#fff;padding:.1em 1em}"
    ".dfamin-steps div{overflow-x:auto;margin:1em 0}.dfamin-steps svg{height:auto}"
    ".dfamin-steps table{border-collapse:collapse;margin:0;font:13px/1.5 monospace}"
    "div.dfamin-steps div table tr>*{border:1px solid #ccc;padding:.15em .7em;"
    "text-align:left!important;white-space:pre;color:#222;background:#fff}"
    "div.dfamin-steps div table tr>th{background:#f2f2f2}</style>"
)
# These keep MathJax from reading a user's dollar signs.
_PLAIN = "tex2jax_ignore mathjax_ignore"


def noted(html: str, note: str) -> str:
    return f'<div class="{_PLAIN}">{html}<p>{escape(note)}</p></div>'


def embedded(page: str) -> str:
    """A page of worked steps without its head and title."""
    body = page.split("</h1>", 1)[-1].rstrip().removesuffix("</html>")
    return f'{_STYLE}<div class="dfamin-steps {_PLAIN}">{body}</div>'
