# The labels of spaCy's English pipelines, in which a preposition is the head of its object.
# docs/reference.md explains the fields.
version: 1
name: spacy-en
categories:
  - {name: N, pos: [NOUN]}
  - {name: NAME, pos: [PROPN], lemma: <name>}
  - {name: NUM, pos: [NUM], lemma: <number>}
  - {name: PRO, pos: [PRON]}
  - {name: VINF, pos: [VERB], tag: [VB]}
  - {name: VPR, pos: [VERB], tag: [VBG]}
  - {name: VPP, pos: [VERB], tag: [VBN]}
  - {name: V, pos: [VERB]}
  - {name: AUX, pos: [AUX]}
  - {name: ADJ, pos: [ADJ]}
  - {name: ADV, pos: [ADV]}
  - {name: P, tag: [IN]}
  - {name: D, pos: [DET]}
groups:
  N: [N, NAME, NUM]
  V: [V, VINF, VPP, VPR]
  A: [ADJ]
  R: [ADV]
markers:
  - {name: preposition, categories: [P], via: [pobj, pcomp]}
configurations:
  - {name: OBJ, governor: V, dependent: N, labels: [dobj]}
  - {name: IOBJ, governor: V, dependent: N, labels: [dative]}
  - {name: SBJ, governor: V, dependent: N, labels: [nsubj]}
  - {name: PASS, governor: V, dependent: N, labels: [nsubjpass]}
  - {name: ADJ, governor: N, dependent: A, labels: [amod]}
  - {name: POSS, governor: N, dependent: N, labels: [poss]}
  - {name: NcN, governor: N, dependent: N, labels: [conj]}
  - {name: VcV, governor: V, dependent: V, labels: [conj]}
  - {name: AcA, governor: A, dependent: A, labels: [conj]}
  - {name: "N{}N", governor: N, dependent: N, labels: [prep], marker: preposition}
  - {name: "V{}N", governor: V, dependent: N, labels: [prep, dative, agent], marker: preposition}
  - {name: "A{}N", governor: A, dependent: N, labels: [prep], marker: preposition}
  - {name: "N{}V", governor: N, dependent: V, labels: [prep], marker: preposition}
  - {name: "V{}V", governor: V, dependent: V, labels: [prep, agent], marker: preposition}
  - {name: "A{}V", governor: A, dependent: V, labels: [prep], marker: preposition}
  - {name: NN, governor: N, dependent: N, labels: [compound, nmod, appos]}
  - {name: NV, governor: N, dependent: V, labels: [acl, relcl, amod]}
  - {name: VN, governor: V, dependent: N, labels: [npadvmod, attr, oprd]}
  - {name: VV, governor: V, dependent: V, labels: [xcomp, ccomp]}
  - {name: VA, governor: V, dependent: A, labels: [acomp, oprd]}
  - {name: VR, governor: V, dependent: R, labels: [advmod]}
  - {name: AR, governor: A, dependent: R, labels: [advmod]}
subsets:
  paper: [OBJ, SBJ, ADJ, NofN, VofN, NtoN, VtoN, NcN, VcV]
frames:
  heads: V
  except: [amod, prep, aux, auxpass, compound]
  realizations: [V, VINF, VPP, VPR, ADJ]
  arguments:
    - {function: subj, labels: [nsubj, nsubjpass, csubj, csubjpass]}
    - {function: obj, labels: [dobj]}
    - {function: clause, labels: [ccomp], realization: V}
    - {function: pred, labels: [xcomp, acomp, attr, oprd]}
    - {function: particle, labels: [prt]}
    - {function: aux_pass, labels: [auxpass], realization: V}
    - {function: about, labels: [prep], markers: [about]}
    - {function: as, labels: [prep], markers: [as]}
    - {function: at, labels: [prep], markers: [at]}
    - {function: for, labels: [prep, dative], markers: [for]}
    - {function: from, labels: [prep], markers: [from]}
    - {function: in, labels: [prep], markers: [in]}
    - {function: into, labels: [prep], markers: [into]}
    - {function: of, labels: [prep], markers: [of]}
    - {function: "on", labels: [prep], markers: ["on", upon]}
    - {function: to, labels: [prep, dative], markers: [to]}
    - {function: with, labels: [prep], markers: [with]}
    - {function: iobj, labels: [dative]}
  unique:
    subject: [nsubj, nsubjpass, csubj, csubjpass]
    object: [dobj]
universal:
  nsubjpass: "nsubj:pass"
  csubjpass: "csubj:pass"
  auxpass: "aux:pass"
  dobj: obj
  dative: iobj
  prep: obl
  agent: "obl:agent"
  npadvmod: "obl:unmarked"
  pobj: object-of-marker
  pcomp: object-of-marker
  attr: attribute
  acomp: attribute
  oprd: xcomp
  relcl: "acl:relcl"
  neg: advmod
  quantmod: advmod
  poss: "nmod:poss"
  prt: "compound:prt"
  predet: "det:predet"
  preconj: "cc:preconj"
  intj: discourse
  meta: dep
