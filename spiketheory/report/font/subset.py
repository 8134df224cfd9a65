"""Cut the report's font from Latin Modern Math. fontTools comes with Matplotlib."""

import sys
from pathlib import Path

from fontTools import subset  # type: ignore[import-untyped]
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

FAMILY, POSTSCRIPT_NAME = "Spiketheory Math", "SpiketheoryMath-Regular"
SIGNS = "≤≥≠≈∈∉⊂→⇒≪≫−·⋅×∗⋆±∑∏∫⟨⟩⌈⌉⌊⌋∞∂∇…ℓ√♯†∼∖‖∣∥′ℎΓΔΘΛΞΠΣΦΨΩ\u00a0"
# ASCII, then the italic Latin and Greek letters that a browser puts for a one-letter name.
RANGES = ((0x20, 0x7E), (0x1D434, 0x1D467), (0x1D6FC, 0x1D71B))


def cut(source: str, target: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    # A prime is always a superscript here, and Chromium does not choose the form made for that.
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord("′")] = "minute.st"
    # TeX ignores these two for a script on one sign, and Chromium does not.
    constants = font["MATH"].table.MathConstants
    constants.SubscriptBaselineDropMin.Value = 0
    constants.SuperscriptBaselineDropMax.Value = 390
    options = subset.Options(layout_features=[], hinting=False)
    options.drop_tables += ["FFTM"]
    cutter = subset.Subsetter(options)
    codes = [code for first, last in RANGES for code in range(first, last + 1)]
    cutter.populate(text=SIGNS, unicodes=codes)
    cutter.subset(font)
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6, 16):
            record.string = FAMILY if record.nameID in (1, 16) else POSTSCRIPT_NAME
    outlines = font["CFF "].cff
    outlines.fontNames = [POSTSCRIPT_NAME]
    outlines[0].FamilyName, outlines[0].FullName = FAMILY, POSTSCRIPT_NAME
    font.flavor = "woff"
    font.save(target)


if __name__ == "__main__":
    cut(sys.argv[1], Path(__file__).with_name("spiketheory-math.woff"))
