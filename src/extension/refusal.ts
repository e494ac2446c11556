/** Something that cannot be done safely. The message says why, and is for the user. */
export class Refusal extends Error {}
