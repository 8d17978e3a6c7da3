export const T: Record<string, number> = {};
