# English Universal Dependencies, which do not tell a verb's complements from its adjuncts.
# docs/reference.md explains the fields.
version: 1
name: ud-en
categories:
  - {name: N, pos: [NOUN]}
  - {name: NAME, pos: [PROPN], lemma: <name>}
  - {name: NUM, pos: [NUM], lemma: <number>}
  - {name: PRO, pos: [PRON]}
  - {name: VINF, pos: [VERB], feats: [VerbForm=Inf]}
  - {name: VPR, pos: [VERB], feats: [VerbForm=Part, Tense=Pres]}
  - {name: VPR, pos: [VERB], feats: [VerbForm=Ger]}
  - {name: VPP, pos: [VERB], feats: [VerbForm=Part]}
  - {name: V, pos: [VERB]}
  - {name: AUX, pos: [AUX]}
  - {name: ADJ, pos: [ADJ]}
  - {name: ADV, pos: [ADV]}
  - {name: P, pos: [ADP]}
  - {name: D, pos: [DET]}
groups:
  N: [N, NAME, NUM]
  V: [V, VINF, VPP, VPR]
  A: [ADJ]
  R: [ADV]
markers:
  - {name: preposition, categories: [P], child: [case, mark]}
fixed: [fixed]
configurations:
  - {name: OBJ, governor: V, dependent: N, labels: [obj], marker: any}
  - {name: IOBJ, governor: V, dependent: N, labels: [iobj], marker: any}
  - {name: SBJ, governor: V, dependent: N, labels: [nsubj], marker: any}
  - {name: PASS, governor: V, dependent: N, labels: ["nsubj:pass"], marker: any}
  - {name: ADJ, governor: N, dependent: A, labels: [amod]}
  - {name: POSS, governor: N, dependent: N, labels: ["nmod:poss"]}
  - {name: NcN, governor: N, dependent: N, labels: [conj], marker: any}
  - {name: VcV, governor: V, dependent: V, labels: [conj], marker: any}
  - {name: AcA, governor: A, dependent: A, labels: [conj], marker: any}
  - {name: "N{}N", governor: N, dependent: N, labels: ["nmod*", "obl*"], marker: preposition}
  - {name: "V{}N", governor: V, dependent: N, labels: ["nmod*", "obl*"], marker: preposition}
  - {name: "A{}N", governor: A, dependent: N, labels: ["nmod*", "obl*"], marker: preposition}
  - {name: NN, governor: N, dependent: N, labels: [compound, appos, "nmod*"]}
  - {name: NV, governor: N, dependent: V, labels: ["acl*", amod]}
  - {name: VN, governor: V, dependent: N, labels: ["obl*", xcomp]}
  - {name: VV, governor: V, dependent: V, labels: [xcomp, ccomp]}
  - {name: VA, governor: V, dependent: A, labels: [xcomp]}
  - {name: VR, governor: V, dependent: R, labels: [advmod]}
  - {name: AR, governor: A, dependent: R, labels: [advmod]}
subsets:
  paper: [OBJ, SBJ, ADJ, NofN, VofN, NtoN, VtoN, NcN, VcV]
frames:
  heads: V
  except: [amod, case, mark]
  realizations: [V, VINF, VPP, VPR, ADJ]
  arguments:
    - {function: subj, labels: [nsubj, "nsubj:pass", csubj, "csubj:pass"]}
    - {function: obj, labels: [obj]}
    - {function: iobj, labels: [iobj]}
    - {function: clause, labels: [ccomp], realization: V}
    - {function: pred, labels: [xcomp]}
    - {function: particle, labels: ["compound:prt"]}
    - {function: aux_pass, labels: ["aux:pass"], realization: V}
    - {function: about, labels: [obl], markers: [about]}
    - {function: for, labels: [obl], markers: [for]}
    - {function: from, labels: [obl], markers: [from]}
    - {function: into, labels: [obl], markers: [into]}
    - {function: of, labels: [obl], markers: [of]}
    - {function: "on", labels: [obl], markers: ["on", upon]}
    - {function: to, labels: [obl], markers: [to]}
    - {function: with, labels: [obl], markers: [with]}
  unique:
    subject: [nsubj, "nsubj:pass", csubj, "csubj:pass"]
    object: [obj]
