import {
  commands,
  ConfigurationTarget,
  Disposable,
  languages,
  StatusBarAlignment,
  window,
  workspace,
  type DocumentSelector,
} from 'vscode';
import { METRICS, type Metric } from './metrics.ts';

const CHOOSE = 'atmost.chooseMetric';
const NAMES = Object.keys(METRICS) as Metric[];

/** In the status bar, while one of these documents is active. A click switches it. */
export function showMetric(documents: DocumentSelector): Disposable {
  const item = window.createStatusBarItem('atmost.metric', StatusBarAlignment.Right);
  item.name = 'Atmost Metric';
  item.command = CHOOSE;

  function refresh(): void {
    const metric = currentMetric();
    item.text = `Atmost: ${metric}`;
    item.tooltip = `${METRICS[metric].counts}. Click to count something else.`;
    const document = window.activeTextEditor?.document;
    if (document && languages.match(documents, document) > 0) item.show();
    else item.hide();
  }

  refresh();
  return Disposable.from(
    item,
    commands.registerCommand(CHOOSE, chooseMetric),
    window.onDidChangeActiveTextEditor(refresh),
    // A change of language opens the document again.
    workspace.onDidOpenTextDocument(refresh),
    workspace.onDidChangeConfiguration(refresh),
  );
}

/** As in the server, a value that makes no sense gives the default. */
function currentMetric(): Metric {
  const value = workspace.getConfiguration('atmost').get('metric');
  return NAMES.find((name) => name === value) ?? 'steps';
}

async function chooseMetric(): Promise<void> {
  const settings = workspace.getConfiguration('atmost');
  // The workspace's value would hide a new one in the user's settings.
  const inWorkspace = settings.inspect('metric')?.workspaceValue !== undefined;
  const chosen = await window.showQuickPick(
    NAMES.map((name) => ({
      label: name,
      description: name === currentMetric() ? 'current' : undefined,
      detail: METRICS[name].counts,
    })),
    {
      title: 'What should a cost count?',
      placeHolder: `The choice is saved in ${inWorkspace ? "this workspace's" : 'your user'} settings`,
    },
  );
  const target = inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  if (chosen) await settings.update('metric', chosen.label, target);
}
