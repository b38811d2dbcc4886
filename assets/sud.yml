# Surface-Syntactic UD, as an example of a scheme added without code: pass this file's path
# wherever a scheme is named.
version: 1
name: sud
categories:
  - {name: N, pos: [NOUN]}
  - {name: NAME, pos: [PROPN], lemma: <name>}
  - {name: NUM, pos: [NUM], lemma: <number>}
  - {name: VINF, pos: [VERB], feats: [VerbForm=Inf]}
  - {name: VPR, pos: [VERB], feats: [VerbForm=Part, Tense=Pres]}
  - {name: VPP, pos: [VERB], feats: [VerbForm=Part]}
  - {name: V, pos: [VERB]}
  - {name: ADJ, pos: [ADJ]}
  - {name: P, pos: [ADP]}
  - {name: CS, pos: [SCONJ]}
groups:
  N: [N, NAME, NUM]
  V: [V, VINF, VPP, VPR]
  A: [ADJ]
markers:
  - {name: preposition, categories: [P], via: [comp, "comp:obj"]}
  - {name: complementizer, categories: [CS], via: [comp, "comp:obj"]}
aliases: {à: a}
configurations:
  - {name: OBJ, governor: V, dependent: N, labels: ["comp:obj*"]}
  - {name: SBJ, governor: V, dependent: N, labels: [subj]}
  - {name: ADJ, governor: N, dependent: A, labels: [mod]}
  - {name: NcN, governor: N, dependent: N, labels: ["conj:coord*"]}
  - {name: VcV, governor: V, dependent: V, labels: ["conj:coord*"]}
  - {name: "N{}N", governor: N, dependent: N, labels: [udep, mod, "comp*"], marker: preposition}
  - {name: "V{}N", governor: V, dependent: N, labels: [udep, mod, "comp*"], marker: preposition}
  - {name: "A{}N", governor: A, dependent: N, labels: [udep, mod, "comp*"], marker: preposition}
subsets:
  paper: [OBJ, SBJ, ADJ, NdeN, VdeN, NaN, VaN, NcN, VcV]
frames:
  heads: V
  realizations: [V, VINF, VPP, VPR, ADJ]
  arguments:
    - {function: suj, labels: [subj, subj@pass, subj@caus]}
    - {function: obj, labels: ["comp:obj*"]}
    - {function: a_obj, labels: ["comp:obl"], markers: [à]}
    - {function: de_obj, labels: ["comp:obl"], markers: [de]}
    - {function: p_obj, labels: ["comp:obl*"]}
    - {function: att, labels: ["comp:pred"]}
    - {function: refl, labels: [comp@expl, comp@pass]}
  lexicon: {ats: att, ato: att}
  unique:
    subject: [subj, subj@pass, subj@caus]
    object: ["comp:obj"]
