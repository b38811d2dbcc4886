# The Spanish words by which mentions are found and compared. ClauseWords describes each list.
pronouns:
  1 Sing ?: yo me mí conmigo mi mis
  1 Plur ?: nosotros nosotras nos nuestro nuestra nuestros nuestras
  2 Sing ?: tú vos te ti contigo tu tus usted
  2 Plur ?: vosotros vosotras os vuestro vuestra vuestros vuestras ustedes
  3 Sing Masc: él lo éste
  3 Sing Fem: ella la ésta
  3 Sing ?: le
  3 Plur Masc: éstos
  3 Plur Fem: ellas las éstas
  3 Plur ?: ellos los les
  3 ? ?: su sus suyo suya suyos suyas
impersonal: llover nevar granizar lloviznar tronar anochecer haber
extraposing: parecer resultar bastar convenir importar tratar pronto tarde hora
stand_ins: {Masc: "", Fem: "", ORG: ""}
name_tails: >
  grupo group holding internacional industrias tecnologías motors airlines airways banco capital
  energía servicios sistemas seguros & y e hijos hermanos
men: sr. señor don padre hijo hermano tío sobrino marido esposo rey príncipe duque papa hombre
women: >
  sra. srta. señora señorita doña dña. madre hija hermana tía sobrina esposa viuda reina princesa
  duquesa mujer
organizations: >
  empresa compañía firma sociedad grupo gigante multinacional filial marca cadena fabricante
  constructora operadora operador aerolínea aseguradora eléctrica petrolera farmacéutica banco
  entidad caja editorial productora distribuidora proveedor fondo asociación fundación federación
  sindicato partido formación movimiento coalición organización organismo institución instituto
  agencia ejecutivo universidad club equipo conjunto banda orquesta periódico diario revista
  cooperativa consorcio consistorio ong patronal
institutions: >
  tribunal gobierno administración policía ejército parlamento congreso senado consejo comité
  comisión ministerio autoridad regulador jurado justicia fiscalía ayuntamiento dirección prensa
places: >
  país nación estado provincia región comarca ciudad capital municipio localidad pueblo aldea barrio
  zona territorio isla costa frontera valle montaña monte bosque desierto río lago mar océano bahía
  playa campo granja finca parque jardín calle carretera avenida autopista plaza puente túnel
  aeropuerto estación puerto muelle edificio casa domicilio piso apartamento habitación sala cocina
  salón sótano garaje oficina despacho sede fábrica planta almacén taller mina laboratorio tienda
  supermercado mercado restaurante cafetería bar hotel hospital clínica escuela colegio campus
  biblioteca museo galería teatro cine estadio gimnasio iglesia catedral mezquita templo palacio
  castillo embajada cárcel prisión juzgado campamento base centro local pasillo norte sur oeste mundo
offices: >
  presidente presidenta vicepresidente vicepresidenta director directora consejero consejera gerente
  fundador fundadora dueño jefe jefa líder portavoz ministro ministra secretario secretaria
  gobernador gobernadora alcalde alcaldesa senador senadora diputado diputada concejal embajador
  comisario juez jueza fiscal abogado abogada analista economista investigador investigadora
  profesor profesora ingeniero entrenador técnico capitán delantero jugador jugadora actor actriz
  cantante escritor escritora periodista candidato candidata
