// The part of the layout library that we use. It ships no types.
declare module '@prantlf/railroad-diagrams' {
  export class FakeSVG {
    tagName: string;
    attrs: Record<string, string | number>;
    children: FakeSVG[] | string;
    width: number;
  }
  export class Diagram extends FakeSVG {
    constructor(...items: FakeSVG[]);
    format(padding: number): this;
  }
  export class Sequence extends FakeSVG {
    constructor(...items: FakeSVG[]);
  }
  export class Stack extends Sequence {}
  export class Choice extends FakeSVG {
    constructor(straight: number, ...items: FakeSVG[]);
  }
  export class OneOrMore extends FakeSVG {
    constructor(item: FakeSVG, onTheWayBack?: FakeSVG);
  }
  export class Group extends FakeSVG {
    constructor(item: FakeSVG, label: FakeSVG);
  }
  export class Terminal extends FakeSVG {
    constructor(text: string);
  }
  export class NonTerminal extends Terminal {}
  export class Comment extends Terminal {}
  export class Skip extends FakeSVG {}
}
