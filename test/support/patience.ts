export const patiently = { timeout: 30_000, interval: 5 };
