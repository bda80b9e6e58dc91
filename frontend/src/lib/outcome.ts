export const wordsOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** What `make` returns, or why it could not. */
export function outcome<T>(make: () => T): { value?: T; problem?: string } {
  try {
    return { value: make() };
  } catch (error) {
    return { problem: wordsOf(error) };
  }
}
