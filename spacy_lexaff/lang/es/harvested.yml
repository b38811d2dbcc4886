# Written by training/word_lists/control.py, from raw text.
persons: >
  abogado aerolínea amo anciano arzobispo autor autoridad ayuntamiento banda califa canciller
  capitán chico club comandante comité cura diablo dios director discográfica doctor don duque
  editor emperador español esposo fiscal general gobernador gobierno guitarrista habitante
  historiador independencia joven junta mancebo marqués ministro monarca muchacho médico músico
  obispo padre papa pareja parlamento policía prensa presidente princesa productor príncipe reina
  representante revista romano secretario testigo tribunal tía tío universidad viajero viuda
object_control: >
  acusar_de criticar_por denunciar_por despedir_por destituir_por multar_por persuadir_de
controlling_alone: >
  acabar_de acabar_por alegrar_de cansar_de cesar_de comenzar_por competir_por concluir_de
  concluir_por cuidar_de deber_de dej_de dejar_de destacar_por empezar_por estar_de estar_por
  gustar_de hacer_en insistir_en luchar_por optar_por parar_de parir_de pasar_de pasar_por pensar_en
  pugnar_por quedar_por ser_de soñar_con tardar_en tener_por tener_porque_que tener_pues_que
  tener_que tener_que_que terminar_de terminar_por tratar_de venir_de
