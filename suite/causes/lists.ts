const AND = new Intl.ListFormat('en-GB');
const OR = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** Such as "a, b and c". */
export const allOf = (words: string[]): string => AND.format(words);

/** Such as "a, b or c". */
export const oneOf = (words: string[]): string => OR.format(words);
