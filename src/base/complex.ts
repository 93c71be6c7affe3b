export type Complex = readonly [real: number, imaginary: number];

export function plus([a, b]: Complex, [c, d]: Complex): Complex {
  return [a + c, b + d];
}

export function minus([a, b]: Complex, [c, d]: Complex): Complex {
  return [a - c, b - d];
}

export function times([a, b]: Complex, factor: Complex | number): Complex {
  if (typeof factor === "number") return [a * factor, b * factor];
  return [a * factor[0] - b * factor[1], a * factor[1] + b * factor[0]];
}

export function over(numerator: Complex, [c, d]: Complex): Complex {
  return times(times(numerator, [c, -d]), 1 / (c * c + d * d));
}

export function modulus([a, b]: Complex): number {
  return Math.hypot(a, b);
}

export function polar(size: number, angle: number): Complex {
  return [size * Math.cos(angle), size * Math.sin(angle)];
}
