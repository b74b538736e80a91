"""Modules that a release had and that have since moved. Imports and pickles still find them."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# From the old module to the new ones that share its contents, all under rgc_lib.
MOVED = {
    "codes.families": ["designer.families"],
    "experiments": [],
    "experiments.adversary": ["oblivious.adversary"],
    "experiments.binomial": ["simulation.binomial"],
    "experiments.blame": ["checking.explain_by_errata"],
    "experiments.calling": ["guarded_call"],
    "experiments.chunk_failure": ["designer.chunk_failure"],
    "experiments.comparison": ["checking.comparison"],
    "experiments.conventions": ["checking.conventions"],
    "experiments.damage": ["debugging.damage"],
    "experiments.decoder_check": ["checking.decoder_check"],
    "experiments.designer": ["designer.search"],
    "experiments.encoder_check": ["checking.encoder_check"],
    "experiments.gallery": ["debugging.gallery"],
    "experiments.letters": ["privacy.letters"],
    "experiments.outcome_map": ["debugging.outcome_map"],
    "experiments.planning": ["designer.planning"],
    "experiments.prediction": ["designer.prediction"],
    "experiments.privacy": ["privacy.mechanism"],
    "experiments.releases": ["privacy.releases"],
    "experiments.report": ["checking.report"],
    "experiments.run": ["debugging.decoded"],
    "experiments.running": ["simulation.runner"],
    "experiments.shrinking": ["checking.shrinking"],
    "experiments.simulation": ["simulation.result"],
    "experiments.thresholds": ["codes.thresholds"],
    "experiments.ties": ["checking.ties"],
    "experiments.trials": ["simulation.trials"],
    "experiments.two_copy_run": ["labs.two_copies"],
    "experiments.word_list": ["checking.word_list"],
    "gray.copies": ["earlier.base"],
    "gray.diagnosis": ["debugging.diagnosis"],
    "gray.four_copy": ["earlier.four_copy"],
    "gray.layout": ["steps.layout"],
    "gray.presets": ["presets"],
    "gray.printed": ["debugging.errata"],
    "gray.scenario": ["debugging.scenario"],
    "gray.scenario_format": ["debugging.scenario_format"],
    "gray.traces": ["gray.decodings"],
    "gray.two_copy": ["earlier.two_copy"],
    "labs.classical": ["labs.error_locator", "labs.threshold"],
    "labs.comparison": ["labs.four_codes"],
    "labs.concatenation": ["labs.budget", "labs.codeword_order"],
    "labs.earlier": ["labs.two_copies", "labs.race"],
    "labs.interpolation": ["labs.sweep", "labs.unary_valley"],
    "labs.lab": ["labs.kit.lab"],
    "labs.layout": ["labs.words_of_w", "labs.rate"],
    "labs.noise": ["labs.kit.noise"],
    "labs.notice": ["labs.kit.notice"],
    "labs.number_field": ["labs.kit.number_field"],
    "labs.primer": ["labs.hamming_word", "labs.field_tables"],
    "labs.privacy": ["labs.private_histogram"],
    "labs.reflected": ["labs.gray_walk", "labs.bit_flip"],
    "labs.relay": ["labs.kit.relay"],
    "labs.robustness": ["labs.tails"],
    "labs.workbench.bring": ["labs.workbench.input_panels"],
    "project.wrapping": ["english"],
    "views.adversary": ["labs.adversary"],
    "views.comparison": ["labs.four_codes"],
    "views.concatenation": ["labs.budget", "labs.codeword_order", "views.concatenated"],
    "views.decoder": ["views.decoding.picture"],
    "views.design": ["labs.designer"],
    "views.interpolation": ["labs.sweep", "labs.unary_valley", "views.block"],
    "views.last_step": ["views.decoding.last_step"],
    "views.layout": ["labs.words_of_w", "views.words", "views.word_length"],
    "views.ledger": ["labs.workbench.findings_table"],
    "views.lens": ["views.decoding.lens"],
    "views.locator": ["labs.error_locator"],
    "views.marks": ["views.decoding.marks"],
    "views.outcome_map": ["labs.workbench.map_picture"],
    "views.overview": ["views.decoding.overview"],
    "views.palette": ["views.kit.palette"],
    "views.parts": ["views.kit.parts"],
    "views.plot": ["views.kit.plot"],
    "views.primer": ["labs.hamming_word", "labs.field_tables"],
    "views.privacy": ["labs.private_histogram"],
    "views.pseudocode": ["labs.workbench.pseudocode"],
    "views.race": ["labs.race"],
    "views.reflected": ["labs.gray_walk", "labs.bit_flip", "views.bit_table"],
    "views.robustness": ["labs.tails"],
    "views.soft": ["views.decoding.soft"],
    "views.story": ["views.decoding.caption"],
    "views.strip": ["views.kit.strip"],
    "views.svg": ["views.kit.svg"],
    "views.tail_axes": ["views.kit.tail_axes"],
    "views.threshold": ["labs.threshold"],
    "views.two_copy": ["labs.two_copies"],
    "views.wording": ["views.kit.wording"],
}
RENAMED = {
    "Member": "InnerCandidate",
    "Run": "DecodedScenario",
    "Sending": "Encoding",
    "Side": "BudgetUse",
    "TwoCopyRun": "DecodedTwoCopy",
}


def restore_fields(target: object, state: dict[str, object]) -> None:
    """The __setstate__ of a class some of whose fields began with an underscore in release 0.2."""
    for name, value in state.items():
        object.__setattr__(target, name.lstrip("_"), value)


class _Forwarder:
    """Finds and loads each old module, as one that holds the names of the new."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "rgc_lib" or old not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=not MOVED[old])  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for new in reversed(MOVED[module.__name__.partition(".")[2]]):
            names = vars(import_module(f"rgc_lib.{new}"))
            vars(module).update({n: value for n, value in names.items() if not n.startswith("_")})
        for old, new in RENAMED.items():
            if hasattr(module, new) and not hasattr(module, old):
                setattr(module, old, getattr(module, new))


def forward_old_modules() -> None:
    sys.meta_path.append(_Forwarder())
