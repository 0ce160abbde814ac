export const playwrightCommand: string;
export function findChromium(): Promise<string | undefined>;
