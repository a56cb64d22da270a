import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { Engine } from './engine.ts';
import { camelCase } from './library.ts';

/** Structr's functions beyond those that every site needs. One that the library has is never looked up here. */
const STRUCTR_FUNCTIONS = new Set(
  `addHeader addJarsToIndex addLabels analyzeJava analyzeSourceTree append azimuth barcode broadcastEvent bson
  clear clearHeaders convertGeometry coordsToLineString coordsToMultipoint coordsToPoint coordsToPolygon
  createArchive createZip debug disableCascadingDelete disableNotifications
  disablePreventDuplicateRelationships disableUuidValidation distance enableCascadingDelete
  enableNotifications exec execBinary flow fromExcel functionInfo ancestorTypes inheritingTypes geocode
  getAvailableServerlogs getCoordinates getRelationshipTypes getSource getWcsData getWcsHistogram getWfsData
  getenv hasCssClass importCss importGpx importHtml indexSourceTree insertHtml instantiate jdbc jobInfo
  jobList latLonToUtm lineSegment lineStringsToPolygons logEvent mailAddMimePart mailClearAttachments
  mailClearBcc mailClearBounceAddress mailClearCc mailClearHeaders mailClearInReplyTo mailClearMimeParts
  mailClearReplyTo mailClearTo mailDecodeText mailEncodeText mailGetLastOutgoingMessage mailRemoveHeader
  mailResetManualConfig mailSaveOutgoingMessage mailSelectConfig mailSetBounceAddress mailSetInReplyTo
  mailSetManualConfig maintenance makePolygonValid mongodb mqttPublish mqttSubscribe mqttUnsubscribe parseJava
  parseSourceTree pdf pdfEncrypt POSTMultiPart prefetch prefetch2 r read readShapefile remoteCypher
  removeDomChild removeLabels replaceDomChild rollbackTransaction searchRelationshipsFulltext sendEvent
  serverlog setLogLevel sleep stackDump stopWords structrEnv systemInfo timer toExcel translate unarchive
  unlockReadonlyPropertiesOnce unlockSystemPropertiesOnce userChangelog utmToLatLon validateCertificates
  withinDistance wktToGeometry wktToPolygons write`.split(/\s+/),
);

/** Whether a name that the library does not know is one of Structr's functions. */
export function isStructrFunction(name: string): boolean {
  return STRUCTR_FUNCTIONS.has(camelCase(name));
}

/** The error for calling a function that the site does not have. */
export function missingFunction({ library, graph }: Engine, name: string): CorbelError {
  if (isStructrFunction(name)) {
    return new CorbelError(
      'unsupported-function',
      `${name} is a Structr function that Corbel does not have`,
      {
        hint: 'You can supply your own under that name with the option "functions".',
      },
    );
  }
  const names = [...library.functions.keys(), ...graph.schema.functions.keys()];
  return new CorbelError('unknown-function', `no function "${name}"`, {
    hint: didYouMean(camelCase(name), names) ?? 'See docs/functions.md for the functions that exist.',
  });
}
