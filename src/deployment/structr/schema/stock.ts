import { BUILT_IN } from '../../../schema/built-in/index.ts';
import type { EntityType } from '../../../schema/schema.ts';

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The properties that Structr itself gives the types that Corbel has built in too. */
const STOCK_PROPERTIES = new Map(
  Object.entries({
    NodeInterface: `createdBy createdDate deleted hidden id lastModifiedBy lastModifiedDate name
      structrChangeLog type visibilityEndDate visibilityStartDate`,
    RelationshipInterface: 'cascadeDelete internalTimestamp visibilityEndDate visibilityStartDate',
    Principal: `blocked currentAccessToken customPermissionQueryAccessControl customPermissionQueryDelete
      customPermissionQueryRead customPermissionQueryWrite eMail isAdmin isTwoFactorUser lastLoginDate locale
      password passwordAttempts passwordChangeDate proxyPassword proxyUrl proxyUsername publicKey publicKeys
      refreshTokens salt sessionData sessionIds twoFactorConfirmed twoFactorSecret twoFactorToken`,
    User: `backendUser confirmationKey frontendUser isUser localStorage skipSecurityRelationships twitterName`,
    Group: 'isGroup jwksReferenceId name',
    AbstractFile: `hasParent includeInFrontendExport isExternal isMounted lastSeenMounted name nextSiblingId
      parentId path basicAuthRealm enableBasicAuth useAsJavascriptLibrary`,
    File: `base64Data cacheForSeconds checksum contentType crc32 dontCache extractedContent fileModificationDate
      indexed isFile isTemplate md5 position relativeFilePath sha1 sha512 size url version`,
    Image: `exifIFD0Data exifSubIFDData gpsData height imageData isCreatingThumb isImage isThumbnail
      orientation thumbnailCreationFailed tnMid tnSmall width`,
    Folder: `cacheForSeconds contentType dontCache enabledChecksums excludeSubtreeFromExport filesCount
      foldersCount isFolder mountDoFulltextIndexing mountLastScanned mountScanInterval mountTarget
      mountTargetFileType mountTargetFolderType mountWatchContents position`,
    DOMNode: `childrenIds cypherQuery dataKey domSortPosition dontCache flow functionQuery hasSharedComponent
      hideConditions hideForLocales hideOnDetail hideOnIndex isDOMNode nextSiblingId pageId parentId
      renderDetails restQuery sharedComponentConfiguration sharedComponentId showConditions showForLocales
      sortedChildren syncedNodesIds xpathQuery`,
    DOMElement: 'eventMapping fromWidget isDOMElement partialUpdateKey path tag',
    DOMText: 'content contentType isContent',
    Template: 'content contentType',
    Page: `basicAuthRealm cacheForSeconds category contentType enableBasicAuth isPage pageCreatesRawData path
      position showOnErrorCodes version`,
    Site: 'hostname port',
    MailTemplate: 'description locale text',
    Localization: 'description domain imported locale localizedName',
    Widget: `configuration description isExclusiveInParent isPageTemplate isWidget selectors source
      thumbnailPath treePath`,
  }).map(([type, names]) => [type, words(names)]),
);

/** The relationships that Structr itself has between those types. */
export const STOCK_RELATIONSHIPS = words(`
  AbstractFileCONTAINS_NEXT_SIBLINGAbstractFile FolderCONTAINSAbstractFile FolderCONTAINSFile
  FolderCONTAINSFolder FolderCONTAINSImage GroupCONTAINSPrincipal ImagePICTURE_OFUser ImagePICTURE_OFWidget
  ImageTHUMBNAILImage UserHOME_DIRFolder UserWORKING_DIRFolder SiteCONTAINSPage DOMNodeCONTAINSDOMNode
  DOMNodeCONTAINS_NEXT_SIBLINGDOMNode DOMNodePAGEPage DOMNodeSYNCDOMNode DOMElementRELOADSDOMElement`);

/** The ends of Structr's own relationships that Corbel lacks. Some entries list them. */
const STOCK_ENDS = words(`favoriteUsers favorites fileParent folderParent imageParent linkingElements
  nextSibling pictures previousSibling thumbnails widget`);

/** The views that Structr keeps for its editor. */
export const STOCK_VIEWS = words('_html_ _html_name category editWidget');

/** Supertypes that stand for behaviour of Structr's and bring nothing that an application could use here. */
export const IGNORED_TRAITS = words(`AbstractNode AccessControllable Favoritable GraphObject Indexable
  JavaScriptSource LinkSource Linkable NodeInterface PropertyContainer`);

/** Built-in types that have no relationships of their own, so that any link to one is an author's. */
export const UNLINKED_TYPES = words('Location Person');

/** The types that every site has, with the names of their properties. */
export const CORBEL_TYPES: ReadonlyMap<string, string[]> = new Map(
  BUILT_IN.types.map(({ name, assignments }) => [name, assignments.map(({ alias }) => alias)]),
);

/** Whether Structr itself gives a type this property. */
export function isStockProperty(type: string, name: string): boolean {
  return /^(_html_|data-structr-)/.test(name) || STOCK_PROPERTIES.get(type)?.has(name) === true;
}

/** Whether a key of an entry is Structr's own bookkeeping, which nobody misses. */
export function isInternalKey(type: EntityType, key: string): boolean {
  if (key === 'owner' || key === 'grantees' || STOCK_ENDS.has(key)) return true;
  return type.lineage.some(({ name }) => isStockProperty(name, key));
}
