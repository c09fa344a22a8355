namespace EventSourcedLines.Formats.Tables.Headers;

/// <summary>
/// The words of headers in English, German, French, Spanish, Portuguese and Turkish, as <see cref="Words"/> folds
/// them. A star stands for any ending.
/// </summary>
internal static class Vocabulary
{
    private static readonly (Meanings Meaning, string Words)[] Entries =
    [
        (
            Meanings.Task,
            "task tasks operation operations op ops activity activities element elements work job jobs step steps "
                + "process node nodes vorgang vorgange arbeit arbeitsgang arbeitsgange ag avo aufgabe aufgaben schritt "
                + "tatigkeit taetigkeit aktivitat prozess knoten tache taches activite activites etape tarea tareas "
                + "operacion operaciones actividad actividades elemento elementos paso trabajo tarefa tarefas operacao "
                + "operacoes atividade atividades etapa trabalho is isler islem islemi islemler gorev gorevi gorevler "
                + "eleman* oge ogesi operasyon* faaliyet* aktivite* adim"
        ),
        (Meanings.Id, "id ids identifier identifiant identificador kennung code codigo cod kod kodu key wbs"),
        (
            Meanings.Number,
            "no nos nr num number numbers nummer numero n nro numara* nolu sira pos position index seq lfd item"
        ),
        (
            Meanings.Name,
            "name names title label bezeichnung benennung nom libelle intitule designation nombre nome ad adi isim ismi"
        ),
        (
            Meanings.Description,
            "description desc descr text beschreibung kurztext inhalt descripcion denominacion descricao designacao "
                + "tanim* aciklama*"
        ),
        (
            Meanings.Time,
            "time times duration durations dur zeit zeiten dauer temps duree durees tiempo tiempos duracion tempo "
                + "tempos duracao sure suresi sureler* zaman zamani "
        ),
        (
            Meanings.Predecessor,
            "pred preds predec* prec preceden* preceded preceding precedida precedido prerequisite* prereq* previous prev "
                + "prior depends dependency dependencies dependencia* dependance* depende requires after follows follow "
                + "vorganger* vorgaenger* vorrang* voraussetzung* abhangig* anteced* antecess* antecesor* anterior* anterieur* "
                + "prealable* previa previas oncul* oncel* onceki"
        ),
        (
            Meanings.Successor,
            "succ succs success* sucesor* sucessor* follower* followed following next precedes dependents nachfolg* "
                + "suivant* posterieur* siguiente* posterior* seguinte* ardil* sonraki"
        ),
        (
            Meanings.Station,
            "station stations workstation ws arbeitsplatz poste estacion puesto estacao posto istasyon*"
        ),
        (
            Meanings.Current,
            "current existing present today built assigned ist aktuell* derzeit* actuel* actual atual mevcut"
        ),
        (
            Meanings.Total,
            "total totals totale totaux totales totais subtotal sum summe gesamt insgesamt somme suma soma toplam*"
        ),
        (Meanings.Pace, "cycle takt zyklus ciclo cevrim"),
        (
            Meanings.Statistic,
            "average avg mean mittel mittelwert mittlere durchschnitt* moyen moyenne medio media promedio ortalama"
        ),
        (
            Meanings.OtherTime,
            "setup changeover start end finish idle wait waiting lead slack cumulative cum max maximum minimum "
                + "variance stamp unit rust ruest warte ende kumuliert einheit debut fin attente reglage inicio fim espera "
                + "preparacion preparacao acumulado hazirlik baslangic bitis"
        ),
        (
            Meanings.OtherTime | Meanings.Deviation,
            "dev deviation stdev stddev sd sigma σ abweichung stabw ecart desviacion desvio sapma*"
        ),
        (
            Meanings.Filler,
            "the of in on by per for as must that list content immediate immediately direct directly standard std "
                + "normal processing execution assembly performance required estimated expected planned relation* der des "
                + "direkt* unmittelbar* bearbeitung ausfuhrung vorgabe montage soll plan zwischen beziehung* de du d l la "
                + "le en immediat* directe* operatoire del el inmediat* directa* directo* estandar ejecucion proceso da "
                + "do das dos em imediat* direta* padrao execucao standart genel iliski* grand"
        ),
    ];

    private static readonly Dictionary<string, Meanings> MeaningOfWord = Index();

    /// <summary>What a word means. A compound such as "Vorgangsnummer" or "tasktime" means all that its parts do.</summary>
    public static Meanings Of(string word)
    {
        if (Simple(word) is var simple and not Meanings.Unknown)
            return simple;
        for (var cut = Math.Min(word.Length - 2, 14); cut >= 4 && word.Length < 40; cut--)
        {
            if (!MeaningOfWord.TryGetValue(word[..cut], out var first))
                continue;
            var rest = Of(word[cut..]);
            if (rest.HasFlag(Meanings.Unknown) && word[cut] == 's')
                rest = Simple(word[(cut + 1)..]);
            if (!rest.HasFlag(Meanings.Unknown))
                return first | rest;
        }
        return word.EndsWith("zeit", StringComparison.Ordinal) ? Meanings.Time | Meanings.Unknown : Meanings.Unknown;
    }

    private static Meanings Simple(string word)
    {
        if (MeaningOfWord.TryGetValue(word, out var meaning))
            return meaning;
        for (var length = Math.Min(word.Length, 14); length >= 4; length--)
        {
            if (MeaningOfWord.TryGetValue(word[..length] + '*', out meaning))
                return meaning;
        }
        return Meanings.Unknown;
    }

    private static Dictionary<string, Meanings> Index()
    {
        var index = new Dictionary<string, Meanings>();
        foreach (var (meaning, words) in Entries)
        {
            foreach (var word in words.Split(' '))
                index.Add(word, meaning);
        }
        return index;
    }
}
