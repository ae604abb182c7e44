export const VERSION = '1.1.0';

/** The tag that each release of this major version moves to itself. */
export const MAJOR_TAG = 'v1';
