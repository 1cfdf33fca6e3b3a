/** A number for reading: grouped, with about `digits` significant digits, and never rounded to a false zero. */
export function formatNumber(value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e15)
      ? value.toExponential(Math.min(digits, 3) - 1)
      : (value + 0).toLocaleString(
          "en-US",
          size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
        );
  return text.replace(/^-/, "−");
}

/** A share as a percentage. Only a true 0 or 1 reads as 0% or 100%. */
export function formatPercent(share: number, decimals: number = 0): string {
  if (Number.isNaN(share)) return "–";
  const step = 10 ** -decimals;
  const percent = 100 * share;
  if (percent > 0 && percent < step / 2) return `<${step.toFixed(decimals)}%`;
  if (percent < 100 - 1e-10 && percent >= 100 - step / 2) return `>${(100 - step).toFixed(decimals)}%`;
  return `${percent.toFixed(decimals).replace(/^-/, "−")}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return `${Math.max(1, Math.round(1000 * seconds))} ms`;
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}
