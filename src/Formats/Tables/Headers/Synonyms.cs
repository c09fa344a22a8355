namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>
/// What planners call the fields, lists and choices of the line models, in the languages of <see cref="Vocabulary"/>.
/// Each name is spelled as <see cref="Words.Key"/> folds it.
/// </summary>
internal static class Synonyms
{
    private static readonly (string Name, string Others)[] Entries =
    [
        ("parameters", "parameter params settings einstellungen parametres parametros parametreler ayarlar"),
        ("value", "values wert valeur valor deger"),
        ("linemodel", "linetype linienmodell linientyp modeledeligne modelodelinea modelodelinha hatmodeli"),
        ("maxstations", "maximumstations stationlimit maxstationen maxpostes maxestaciones maxestacoes maxistasyon"),
        ("name", "description bezeichnung nom libelle nombre nome ad tanim"),
        ("price", "cost costs preis kosten prix cout precio coste costo preco custo fiyat maliyet"),
        ("robottypes", "robots roboter robotertypen robotertyp typesderobot tiposderobot robos robottipleri"),
        ("supply", "available count quantity qty anzahl verfugbar quantite cantidad quantidade adet"),
        ("variants", "models mix varianten variantes modelle modeles modelos varyantlar modeller"),
        ("share", "mix demand volume anteil part proportion proporcion proporcao participacao pay oran"),
        ("pinnedstation", "fixedstation festestation postefixe estacionfija estacaofixa sabitistasyon"),
        (
            "allowedstations",
            "possiblestations erlaubtestationen postesautorises estacionespermitidas estacoespermitidas"
        ),
        ("tools", "werkzeuge outils herramientas ferramentas takimlar"),
        ("kind", "type tasktype taskkind weldtype kindofwork art typ nature tipo tur tip"),
        ("kinds", "kind tasktypes taskkinds types does arten tipos turler"),
        ("geometry", "geo geometrie geometria geometri framing geometrywelding"),
        ("finishing", "finish respot ausschweissen ausschweißen finition acabado acabamento finishingwelding"),
        ("stud", "studs studwelding bolzen goujon goujons perno pernos pino pinos saplama"),
        (
            "copies",
            "numberofcopies noofcopies count quantity qty repeats welds numberofwelds noofwelds weldpoints spots points "
                + "anzahl menge punkte schweisspunkte schweißpunkte quantite cantidad puntos quantidade pontos copias adet"
        ),
        ("neverdoubled", "singlestation nodoubling einzelstation posteunique estacionunica estacaounica tekistasyon"),
        (
            "apartfrom",
            "incompatiblewith incompatible  notwith unvertraglich unvertraglichmit incompatibleavec incompativel uyumsuz"
        ),
        ("vehicles", "fahrzeuge vehicules vehiculos veiculos araclar"),
        ("handlingtime", "deadtime totzeit tempsmort tiempomuerto tempomorto oluzaman"),
        ("robotsperstation", "robotspercell"),
        ("allowdoubling", "doubling parallelstations"),
        ("capacityrule", "capacity"),
        ("precedencerule", "precedence"),
        ("processtypes", "processes prozesse verfahren procedes procesos processos prosesler"),
        ("processtype", "process type technology prozess prozessart verfahren procede proceso processo tipo proses"),
        ("minshare", "minimumshare leastshare mindestanteil"),
        ("divisible", "splittable teilbar divisivel bolunebilir"),
        ("parts", "partsneeded components teile bauteile pieces piezas pecas parcalar"),
        ("weight", "mass gewicht masse poids peso agirlik"),
        ("workerloadingtime", "workerloading loadingtimeworker manualloading manualloadingtime einlegezeitwerker"),
        ("robotloadingtime", "robotloading loadingtimerobot einlegezeitroboter"),
        ("critical", "tolerancecritical kritisch toleranzkritisch critique critico critica kritik"),
        ("robots", "roboter robos robotlar"),
        ("products", "produkte produits productos produtos urunler"),
        ("product", "produkt produit producto produto urun"),
        (
            "batchsize",
            "batch lotsize lot pieces losgrosse losgroße tailledelot tailledulot tamanodelote tamanhodolote lote partibuyuklugu"
        ),
        (
            "setuptime",
            "setup changeover changeovertime rustzeit ruestzeit rusten reglage tempsdereglage preparacion tiempodepreparacion "
                + "preparacao tempodepreparacao hazirlik hazirliksuresi"
        ),
        ("predecessors", "after vorganger antecedents predecesores predecessores oncul"),
        ("yes", "true on x y 1 ja j oui si sim evet wahr vrai verdadero verdadeiro dogru"),
        ("no", "false off n 0 nein non nao hayir falsch faux falso yanlis"),
    ];

    private static readonly HashSet<(string Name, string Other)> Pairs =
    [
        .. Entries.SelectMany(entry => entry.Others.Split(' ').Select(other => (entry.Name, other))),
    ];

    /// <summary>Whether a folded word is this folded name, its singular, or a synonym of it.</summary>
    public static bool Mean(string name, string word) =>
        word.Length > 0 && (word == name || Pairs.Contains((name, word)) || word + "s" == name);
}
