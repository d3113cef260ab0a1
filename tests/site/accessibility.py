"""Run axe-core on a page."""

from web.extension.node import NODE_MODULES

SERIOUS = ("serious", "critical")
# Formulas are most of a page's elements, and axe passes no verdict on a lone symbol. So each gives
# way to a word of its width, unless it has a colour or a link of its own.
RUN = """([within, options]) => {
    const formulas = [...document.querySelectorAll(`:is(${within ?? "body"}) mjx-container`)]
        .filter(formula => !formula.querySelector("[style*=color], [href]"))
        .slice(1)  // one stays, for the markup that they all share
        .map(formula => [formula, formula.firstChild.offsetWidth]);
    for (const [formula, width] of formulas) {
        formula.innerHTML = `<span style="display: inline-block; flex: none; line-height: 1;
            width: ${width}px">il</span>`;
    }
    return axe.run(within ?? document, options).then(found => found.violations);
}"""


def axe_findings(page, within=None, only_serious=True):
    """What axe finds in the page, or `within` a selector. This spoils the formulas there."""
    page.add_script_tag(path=NODE_MODULES / "axe-core/axe.min.js")
    # The rule "region" is slow, and never serious.
    options = {"resultTypes": ["violations"], "rules": {"region": {"enabled": not only_serious}}}
    return [
        f"{violation['id']}: {node['html'][:150]} {node['failureSummary']}"
        for violation in page.evaluate(RUN, [within, options])
        if violation["impact"] in SERIOUS or not only_serious
        for node in violation["nodes"][:3]
    ]
