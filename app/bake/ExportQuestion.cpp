#include "app/bake/ExportQuestion.h"

#include "app/Workbench.h"
#include "render/io/ExportTargets.h"
#include "widgets/bake/ExportDialog.h"

#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {
namespace {

ExportFindings findOut(const ExportSource& source, const Delivery& delivery, const Progress& progress)
{
    ExportFindings findings;
    if (delivery.options.keepScene && !delivery.onto)
        findings.brightest = brightestValue(sceneToDeliver(source.project, delivery, source.known, progress));
    if (delivery.onto)
        findings.warnings = delivery.onto->warnings;
    if (!isForPrinting(delivery.format))
        return findings;
    Scene low;
    if (delivery.onto)
        low.add(delivery.onto);
    findings.warnings += delivery.onto ? slicerWarnings(low, {}, progress)
                                       : slicerWarnings(source.facts.scene, delivery.options, progress);
    return findings;
}

}  // namespace

ExportSource exportSourceOf(const Project& project, MixedColors known, const Progress& progress)
{
    if (!known.areOf(project))
        known = mixColors(project, progress);
    const Scene scene = sceneWith(project, known);
    ExportFacts facts{
        brightestValue(scene), layerToSplit(project) != nullptr, hasSelection(scene), holdsData(scene), scene,
        contentsOf(scene, {})};
    if (facts.hasSelection)
        facts.selection = contentsOf(scene, {.colors = {}, .selectedOnly = true});
    return {project, std::move(known), std::move(facts)};
}

const ColorLayer* layerToSplit(const Project& project)
{
    const ColorLayer* topmost = nullptr;
    for (const ColorLayer* layer : shownLayers(project))
        topmost = layer->bake->groups.size() > 1 ? layer : topmost;
    return topmost;
}

StaleAnswer askAboutStaleLayers(Workbench& workbench, const std::vector<LayerId>& layers)
{
    QStringList names;
    for (const LayerId id : layers)
        names << workbench.document().project().layer(id)->name;
    QMessageBox box(QMessageBox::Question, Text::tr("Export Mesh"),
                    Text::tr("The mesh has changed since these layers were baked: %1.").arg(names.join(", ")),
                    QMessageBox::Cancel, &workbench.window());
    box.setTextFormat(Qt::PlainText);
    QPushButton* again = box.addButton(Text::tr("Bake Again"), QMessageBox::AcceptRole);
    QPushButton* asBaked = box.addButton(Text::tr("Export as Baked"), QMessageBox::ActionRole);
    asBaked->setToolTip(Text::tr("With the shape and the colours that it had then"));
    box.setDefaultButton(again);
    box.exec();
    return box.clickedButton() == again     ? StaleAnswer::BakeAgain
           : box.clickedButton() == asBaked ? StaleAnswer::AsBaked
                                            : StaleAnswer::Cancel;
}

ExportAnswer askHowToExport(Workbench& workbench, const ExportSource& source, const ExportChoice& last)
{
    ExportDialog dialog(last, source.facts, &workbench.window());
    Job reading;
    Job finding;
    const auto readLowPoly = [&](const QString& path) {
        reading = workbench.jobs().start(
            {.onFailure = [&](const QString& message) { dialog.setLowPoly(nullptr, message); }},
            [path, up = workbench.loadOptions().up](const Progress& progress) {
                return loadLowPoly(path, up, progress);
            },
            [&](ModelPtr model) { dialog.setLowPoly(std::move(model)); });
    };
    const auto find = [&] {
        dialog.setFindings({});
        const auto work = [source, delivery = dialog.choice().delivery(dialog.lowPoly())](const Progress& progress) {
            return findOut(source, delivery, progress);
        };
        finding =
            workbench.jobs().start({}, work, [&](ExportFindings findings) { dialog.setFindings(std::move(findings)); });
    };
    QObject::connect(&dialog, &ExportDialog::lowPolyChosen, &dialog, readLowPoly);
    QObject::connect(&dialog, &ExportDialog::choiceChanged, &dialog, find);
    if (!last.lowPoly.isEmpty())
        readLowPoly(last.lowPoly);
    find();
    const int result = dialog.exec();
    QObject::disconnect(&dialog, &ExportDialog::choiceChanged, nullptr, nullptr);
    using enum ExportAnswer::Kind;
    return {result == QDialog::Accepted             ? Export
            : result == ExportDialog::previewWanted ? Preview
                                                    : Cancel,
            dialog.choice(), dialog.lowPoly(), dialog.outlook()};
}

ExportChoice readExportChoice(Settings& settings)
{
    ExportChoice choice;
    settings.read("export", [&](const JsonReader& json) {
        if (json.has("for"))
            choice.options = optionsFor(json.choice("for", exportTargetNames, ExportTarget::Blender));
        choice.suffix = nameOf(meshFormatNames, json.choice("format", meshFormatNames, MeshFormat::Ply));
        choice.options.objColors = json.choice("obj_colors", objColorsNames, choice.options.objColors);
        choice.triangles = json.integer("triangles", choice.triangles, 1, std::numeric_limits<int>::max());
        choice.proof = json.flag("proof", false);
    });
    return choice;
}

void storeExportChoice(Settings& settings, const ExportChoice& choice)
{
    QJsonObject json{{"format", choice.suffix},
                     {"obj_colors", nameOf(objColorsNames, choice.options.objColors)},
                     {"triangles", choice.triangles},
                     {"proof", choice.proof}};
    if (choice.options.target)
        json["for"] = nameOf(exportTargetNames, *choice.options.target);
    settings.set("export", json);
}

}  // namespace claylight
