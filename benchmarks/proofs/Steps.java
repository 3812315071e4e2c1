// Reads pairs of lines, premises and conclusion, each an ontology in functional syntax. Prints for
// each whether the HermiT that owlready2 ships finds that the conclusion follows.
import java.io.*;
import java.nio.charset.StandardCharsets;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser;

public class Steps {
    static OWLOntology read(String text) throws Exception {
        OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology();
        new OWLFunctionalSyntaxOWLParser().parse(new StringDocumentSource(text), ontology);
        return ontology;
    }

    static boolean follows(String premises, String conclusion) throws Exception {
        Configuration settings = new Configuration();
        settings.individualTaskTimeout = 20_000;
        Reasoner hermit = new Reasoner(settings, read(premises));
        if (!hermit.isConsistent()) return true;
        for (OWLAxiom axiom : read(conclusion).getLogicalAxioms()) {
            if (!hermit.isEntailed(axiom)) return false;
        }
        return true;
    }

    public static void main(String[] none) throws Exception {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String premises; (premises = input.readLine()) != null; ) {
            String conclusion = input.readLine();
            try {
                System.out.println(follows(premises.replace('\0', '\n'), conclusion.replace('\0', '\n')) ? "yes" : "no");
            } catch (Exception failure) {
                System.out.println("unknown " + String.valueOf(failure).replaceAll("\\s+", " "));
            }
        }
    }
}
