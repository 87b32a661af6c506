// Inputs to start from. The first is shown when the address has none.

/** @type {Record<string, { text: string, reading?: string }>} */
export const EXAMPLES = {
  "words that end in abb": { text: "(a|b)*abb" },
  "a textbook's regex": { text: "(0+1)*01(0+1)*", reading: "textbook" },
  "a complement": { text: "~((a+b)*aa(a+b)*)", reading: "textbook" },
  "a number in a program": { text: "-?[0-9]+(\\.[0-9]+)?" },
  "a DFA with spare states": { text: "State  0  1\n->a    b  c\n *b    f  e\n  c    a  d\n  d    b  c\n  e    f  c\n  f    f  c" },
  "a Mealy machine": { text: "State  0    1\n->p    q/0  r/1\n  q    p/0  s/1\n  r    s/1  p/0\n  s    r/1  q/0" },
  "a blow-up": { text: "(a|b)*a(a|b){40}" },
};
