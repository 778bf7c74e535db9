"""What is read from a STEP file's text, on records written after ISO 10303-21."""

import pytest

from simulator.io.cad.errors import CadError
from simulator.io.cad.step_text import StepText

TEXT = r"""ISO-10303-21; DATA;
#1 = PRODUCT('top', '', '', ()); #2 = PRODUCT_DEFINITION_FORMATION('', '', #1); #3 = PRODUCT_DEFINITION('', '', #2, $);
#4 = PRODUCT('4711', 'Geh\X2\00E4\X0\use ''A''; #99', '', ()); /* not #98 */
#5 = PRODUCT_DEFINITION_FORMATION('', '', #4); #6 = PRODUCT_DEFINITION('', '', #5, $);
#7 = NEXT_ASSEMBLY_USAGE_OCCURRENCE('NAUO1', ' ', ' ', #3,
#6, $);
#8 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($, .METRE.));
#9 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54E-2), #8);
#10 = (CONVERSION_BASED_UNIT('INCH', #9) LENGTH_UNIT());
#11 = (GLOBAL_UNIT_ASSIGNED_CONTEXT((#10)));
ENDSEC; END-ISO-10303-21;
"""


def test_units_and_the_names_of_parts():
    step = StepText(TEXT.encode("utf-16"))
    assert step.unit == 25.4
    assert [usage.part for usage in step.assemblies()["top"]] == ["Gehäuse 'A'; #99"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT[:-30], "cut short"),
        (TEXT.replace("#9 =", "#19 ="), "refers to #9"),
        ("", "empty"),
        ("solid", "not a STEP"),
    ],
)
def test_damage(text, message):
    with pytest.raises(CadError, match=message):
        StepText(text.encode())
