/** The exit statuses of the command. */
export const STATUS = { done: 0, failed: 1, badInput: 2, stopped: 3, interrupted: 130 } as const;
