#include "app/export/ExportQuestion.h"

#include "app/Workbench.h"
#include "render/export/Export.h"
#include "render/export/Targets.h"
#include "widgets/export/ExportDialog.h"

#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {

StaleAnswer askAboutStaleLayers(Workbench& workbench, const std::vector<LayerId>& layers)
{
    QStringList names;
    for (const LayerId id : layers)
        names << workbench.document().project().layer(id)->name;
    QMessageBox box(QMessageBox::Question, Text::tr("Export Mesh"),
                    Text::tr("The mesh, or the colour under the light, has changed since these layers were baked: %1.")
                        .arg(names.join(", ")),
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

ExportAnswer askHowToExport(Workbench& workbench, const ExportSource& source, const ExportChoice& last,
                            std::optional<UpAxis> up)
{
    ExportDialog dialog(last, source, &workbench.window());
    Job reading;
    Job finding;
    const auto readLowPoly = [&](const QString& path) {
        reading = workbench.jobs().start(
            {.onFailure = [&](const QString& message) { dialog.setLowPoly(nullptr, message); }},
            [path, up](const Progress& progress) { return loadLowPoly(path, up, progress); },
            [&](ModelPtr model) { dialog.setLowPoly(std::move(model)); });
    };
    const auto find = [&] {
        dialog.setFindings({});
        const auto work = [source, request = dialog.choice().request(source, dialog.lowPoly())](
                              const Progress& progress) { return inspectExport(source, request, progress); };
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
            dialog.choice(), dialog.lowPoly(), dialog.report()};
}

ExportChoice readExportChoice(Settings& settings)
{
    ExportChoice choice;
    settings.read("export", [&](const JsonReader& json) {
        if (json.has("for"))
            choice.options = optionsFor(json.choice("for", exportTargetNames, ExportTarget::Blender));
        choice.format = json.choice("format", meshFormatNames, MeshFormat::Ply);
        choice.options.objColors = json.choice("obj_colors", objColorsNames, choice.options.objColors);
        choice.triangles = json.integer("triangles", choice.triangles, 1, std::numeric_limits<int>::max());
        choice.proof = json.flag("proof", false);
    });
    return choice;
}

void storeExportChoice(Settings& settings, const ExportChoice& choice)
{
    QJsonObject json{{"format", choice.suffix()},
                     {"obj_colors", nameOf(objColorsNames, choice.options.objColors)},
                     {"triangles", choice.triangles},
                     {"proof", choice.proof}};
    if (choice.options.target)
        json["for"] = nameOf(exportTargetNames, *choice.options.target);
    settings.set("export", json);
}

}  // namespace claylight
