# Written by training/word_lists/events.py, from a lexicon.
transitive_events: >
  aprendizaje colonización derrocamiento dominación enfrentamiento exploración finalización
  generación gestión ingestión inundación negociación preparación promoción redacción repoblación
  reproducción transmisión tratamiento
intransitive_events: >
  abdicación competición conversación conversión descomposición desintegración evolución
  funcionamiento incursión migración partición reacción rebelión remodelación renacimiento
  replicación resurgimiento resurrección revolución transición
ambiguous_events: >
  aprendizaje colonización derrocamiento dominación enfrentamiento exploración finalización
  generación gestión ingestión inundación negociación preparación promoción redacción repoblación
  reproducción transmisión tratamiento
