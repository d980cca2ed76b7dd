/** The harbour at dusk, as SVG. Each hue gives another sky and another row of houses. */
export function harbourPicture(hue: number): Uint8Array {
  const shade = (lightness: number): string => `hsl(${hue}, 45%, ${lightness}%)`;
  const houses = Array.from({ length: 10 }, (_, at) => {
    const eaves = 140 - ((hue + at * at * 17) % 45);
    return `<path d="M${at * 64} 180V${eaves}l32 -22l32 22V180z" fill="${shade(22 + (at % 3) * 7)}"/>`;
  });
  const shapes = [
    `<rect width="640" height="240" fill="${shade(80)}"/>`,
    `<circle cx="${120 + hue}" cy="60" r="30" fill="#fdf6e0"/>`,
    ...houses,
    `<rect y="180" width="640" height="60" fill="${shade(48)}"/>`,
    `<path d="M430 212h70l-12 14h-46zM464 208v-52l30 52z" fill="#fdf6e0"/>`,
  ];
  const size = 'width="640" height="240" viewBox="0 0 640 240"';
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${shapes.join("\n")}\n</svg>\n`);
}
