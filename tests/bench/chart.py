"""Draws the ratios to the peers as bars, on a logarithmic axis."""

import math
from html import escape

LEFT, TOP, ROW, DECADE = 590, 34, 22, 170


def chart_of(ratios: dict[str, float]) -> str:
    bottom = TOP + ROW * len(ratios)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {LEFT + 2 * DECADE + 40} '
             f'{bottom + 24}" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             f'<text x="{LEFT}" y="20" font-weight="bold">Times as fast as the peer</text>']
    for tick in (0.5, 1, 2, 5, 10, 20, 50, 100):
        x = LEFT + DECADE * math.log10(tick)
        parts += [f'<path d="M{x:.0f} {TOP}V{bottom}" stroke="{"#222" if tick == 1 else "#ddd"}"/>',
                  f'<text x="{x:.0f}" y="{bottom + 16}" text-anchor="middle">{tick}</text>']
    for row, (title, ratio) in enumerate(ratios.items()):
        y = TOP + ROW * row + ROW // 2
        width = DECADE * math.log10(ratio)
        label = escape(title.replace("`", "").replace("*", ""))
        parts += [f'<text x="{LEFT - 64}" y="{y + 4}" text-anchor="end">{label}</text>',
                  f'<path d="M{LEFT} {y}h{width:.0f}" stroke-width="14" '
                  f'stroke="{"#0072b2" if ratio >= 1 else "#d55e00"}"/>',
                  f'<text x="{LEFT + max(width, 0) + 5:.0f}" y="{y + 4}">{ratio:.1f}</text>']
    return "\n".join([*parts, "</svg>\n"])
