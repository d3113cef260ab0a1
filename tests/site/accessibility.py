"""Run axe-core on a page."""

from web.extension.node import NODE_MODULES

AXE = NODE_MODULES / "axe-core/axe.min.js"
SERIOUS = ("serious", "critical")
# Formulas are most of a page's elements, yet axe passes no verdict on a lone symbol. So each gives
# way to a word of its width, unless it has its own colour or link. One stays, for their markup.
WORDS_FOR_FORMULAS = """() => {
    const formulas = [...document.querySelectorAll("mjx-container:has(> mjx-math)")]
        .filter(formula => !formula.querySelector("[style*=color], [href]"))
        .slice(1)
        .map(formula => [formula, formula.firstChild.offsetWidth]);
    for (const [formula, width] of formulas) {
        formula.innerHTML = `<span style="display: inline-block; flex: none; line-height: 1;
            width: ${width}px">il</span>`;
    }
}"""
RUN = "([within, options]) => axe.run(within ?? document, options).then(run => run.violations)"


def axe_findings(page, within=None, only_serious=True):
    """What axe finds in the page, or `within` a selector. This spoils the page's formulas."""
    page.evaluate(WORDS_FOR_FORMULAS)
    page.add_script_tag(path=AXE)
    # The rule "region" is slow, and never serious.
    options = {"resultTypes": ["violations"], "rules": {"region": {"enabled": not only_serious}}}
    return [
        f"{violation['id']}: {node['html'][:150]} {node['failureSummary']}"
        for violation in page.evaluate(RUN, [within, options])
        if violation["impact"] in SERIOUS or not only_serious
        for node in violation["nodes"][:3]
    ]
