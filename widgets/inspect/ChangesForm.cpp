#include "widgets/inspect/ChangesForm.h"

#include "render/trace/transfer/Difference.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/inspect/DistanceLegend.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace claylight {

ChangesForm::ChangesForm()
    : m_form(makeForm())
    , m_baseline(
          choiceBox(tr("Against"), tr("What to compare the sculpt with"),
                    {tr("The save before"), {}, tr("Its mirror in X"), tr("Its mirror in Y"), tr("Its mirror in Z")}))
    , m_view(choiceBox(tr("Show as"), tr("Colours by distance, or the two side by side"),
                       {tr("Distance map"), tr("Divider")}))
    , m_range(
          numberBox(tr("Range"), tr("The distance that gets the strongest colour; 0 chooses one"), 0, tr("Automatic")))
    , m_legend(new DistanceLegend)
    , m_figures(plainLabel())
    , m_note(hintLabel())
{
    QToolButton* browse = iconButton(Icon::Folder, tr("Other version"), tr("Choose another version of the sculpt"));
    auto* against = new QHBoxLayout;
    against->setSpacing(2);
    against->addWidget(m_baseline, 1);
    against->addWidget(browse);
    describeControl(m_figures, tr("Distances"), tr("From the vertices on show, in the file's units"));
    m_figures->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_note->setWordWrap(true);
    m_form->addRow(tr("Against"), against);
    m_form->addRow(tr("Show as"), m_view);
    m_form->addRow(tr("Range"), m_range);
    m_form->addRow(m_legend);
    m_form->addRow(m_figures);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(m_form);
    column->addWidget(m_note);
    connect(browse, &QToolButton::clicked, this, &ChangesForm::fileWanted);
    connect(m_baseline, &QComboBox::activated, this, &ChangesForm::report);
    connect(m_view, &QComboBox::activated, this, &ChangesForm::report);
    connect(m_range, &QDoubleSpinBox::valueChanged, this, &ChangesForm::report);
}

void ChangesForm::report()
{
    const ChangeSettings asked{Baseline(m_baseline->currentIndex()), m_settings.path,
                               ChangeView(m_view->currentIndex()), float(m_range->value())};
    if (asked.baseline == Baseline::File && asked.path.isEmpty()) {
        m_baseline->setCurrentIndex(int(m_settings.baseline));
        Q_EMIT fileWanted();
    } else {
        Q_EMIT edited(asked);
    }
}

void ChangesForm::present(const ChangeSettings& settings, const Difference* difference, const QString& note)
{
    m_settings = settings;
    m_baseline->setItemText(int(Baseline::File),
                            settings.path.isEmpty() ? tr("Another file…") : QFileInfo(settings.path).fileName());
    m_baseline->setCurrentIndex(int(settings.baseline));
    m_view->setCurrentIndex(int(settings.view));
    showNumber(m_range, settings.range);
    m_note->setText(note);
    m_form->setRowVisible(m_view, !settings.isMirror());
    m_note->setVisible(!note.isEmpty());
    for (QWidget* row : std::initializer_list<QWidget*>{m_range, m_legend, m_figures})
        m_form->setRowVisible(row, difference != nullptr);
    if (!difference)
        return;
    m_legend->setRange(settings.range > 0 ? settings.range : difference->range);
    m_figures->setText(tr("Mean %1, largest %2")
                           .arg(describeLength(float(difference->mean)), describeLength(float(difference->largest()))));
}

}  // namespace claylight
