# French Universal Dependencies: content words are heads. docs/reference.md explains the fields.
version: 1
name: ud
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
aliases: {à: a}
configurations:
  - {name: OBJ, governor: V, dependent: N, labels: [obj, "obj:*"], marker: any}
  - {name: SBJ, governor: V, dependent: N, labels: [nsubj], marker: any}
  - {name: PASS, governor: V, dependent: N, labels: ["nsubj:pass"], marker: any}
  - {name: ADJ, governor: N, dependent: A, labels: [amod]}
  - {name: NcN, governor: N, dependent: N, labels: [conj], marker: any}
  - {name: VcV, governor: V, dependent: V, labels: [conj], marker: any}
  - {name: AcA, governor: A, dependent: A, labels: [conj], marker: any}
  - {name: "N{}N", governor: N, dependent: N, labels: ["nmod*", "obl*"], marker: preposition}
  - {name: "V{}N", governor: V, dependent: N, labels: ["nmod*", "obl*", xcomp], marker: preposition}
  - {name: "A{}N", governor: A, dependent: N, labels: ["nmod*", "obl*"], marker: preposition}
  - {name: "N{}V", governor: N, dependent: V, labels: [acl, advcl], marker: preposition}
  - {name: "V{}V", governor: V, dependent: V, labels: [advcl, xcomp, ccomp, "obl*"], marker: preposition}
  - {name: "A{}V", governor: A, dependent: V, labels: [advcl, xcomp, ccomp, "obl*"], marker: preposition}
  - {name: NN, governor: N, dependent: N, labels: [nmod, appos, compound]}
  - {name: NV, governor: N, dependent: V, labels: ["acl*"]}
  - {name: VN, governor: V, dependent: N, labels: ["obl*", xcomp]}
  - {name: VV, governor: V, dependent: V, labels: [xcomp, ccomp]}
  - {name: VA, governor: V, dependent: A, labels: [xcomp]}
  - {name: VR, governor: V, dependent: R, labels: [advmod]}
  - {name: AR, governor: A, dependent: R, labels: [advmod]}
subsets:
  paper: [OBJ, SBJ, ADJ, NdeN, VdeN, NaN, VaN, NcN, VcV]
frames:
  heads: V
  realizations: [V, VINF, VPP, VPR, ADJ]
  arguments:
    - {function: suj, labels: [nsubj, "nsubj:pass", "nsubj:caus", csubj, "csubj:pass"]}
    - {function: obj, labels: [obj, "obj:*"]}
    - {function: de_obj, labels: [iobj, "obl:arg"], lemmas: [en, dont]}
    - {function: a_obj, labels: [iobj, "iobj:*"]}
    - {function: a_obj, labels: ["obl:arg", xcomp, ccomp], markers: [à]}
    - {function: de_obj, labels: ["obl:arg", xcomp, ccomp], markers: [de]}
    - {function: p_obj, labels: ["obl:arg", "obl:agent"]}
    - {function: obj, labels: [ccomp]}
    - {function: obj, labels: [xcomp], categories: [VINF]}
    - {function: att, labels: [xcomp]}
    - {function: refl, labels: ["expl:pv", "expl:pass"]}
    - {function: aux_pass, labels: ["aux:pass"], realization: V}
  # UD labels both kinds of attribute xcomp, and "de" before an infinitive object like any other.
  lexicon: {ats: att, ato: att, "obj:de": de_obj, "obj:à": a_obj}
  unique:
    subject: [nsubj, "nsubj:pass", "nsubj:caus", csubj, "csubj:pass"]
    object: [obj, "obj:*"]
