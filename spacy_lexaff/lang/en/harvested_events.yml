# Written by training/word_lists/events.py, from a lexicon.
transitive_events: >
  acceleration activation admission amplification assessment celebration circumcision cloning
  combustion compilation computation confirmation consecration consolidation correction declaration
  demonstration deregulation dilution discontinuation discussion disruption distortion drafting
  drinking evaluation examination excavation exploration exposure extraction filming generation
  implementation inactivation infection infusion inhibition initiation interval manufacture
  modification negotiation partition placement preparation presentation processing production
  prohibition purification reconstruction recording reflection reversal revision scandal screening
  selection separation shipment simulation stimulation submission suppression training transcription
  transfection transformation transmission treatment verification
intransitive_events: >
  abdication appeal appearance argument constellation conversion dance division evolution expedition
  experiment final migration progression reception revelation secession succession
ambiguous_events: >
  acceleration activation admission amplification assessment celebration circumcision cloning
  combustion compilation computation confirmation consecration consolidation correction declaration
  demonstration deregulation dilution discontinuation discussion disruption distortion drafting
  drinking evaluation examination excavation exploration exposure extraction filming generation
  implementation inactivation infection infusion inhibition initiation interval manufacture
  modification negotiation partition placement preparation presentation processing production
  prohibition purification reconstruction recording reflection reversal revision scandal screening
  selection separation shipment simulation stimulation submission suppression training transcription
  transfection transformation transmission treatment verification
