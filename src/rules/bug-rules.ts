import { alternationInClass } from './alternation-in-class.js';
import { anchorInOneAlternative } from './anchor-in-one-alternative.js';
import { caseInsensitiveLookbehind } from './case-insensitive-lookbehind.js';
import { classMatchesNothing } from './class-matches-nothing.js';
import { dollarInReplacement } from './dollar-in-replacement.js';
import { duplicateClassMember } from './duplicate-class-member.js';
import { emptyAlternative } from './empty-alternative.js';
import { encodingMismatch } from './encoding-mismatch.js';
import { foreignSyntax } from './foreign-syntax.js';
import { ignoredByExtendedMode } from './ignored-by-extended-mode.js';
import { impossibleAssertion } from './impossible-assertion.js';
import { invisibleCharacter } from './invisible-character.js';
import { looseValidationAnchor } from './loose-validation-anchor.js';
import { lostBackslash } from './lost-backslash.js';
import { misreadQuantifier } from './misread-quantifier.js';
import { missingGroup } from './missing-group.js';
import { optionSwallowsAlternatives } from './option-swallows-alternatives.js';
import { posixOutsideClass } from './posix-outside-class.js';
import { replacementEscape } from './replacement-escape.js';
import type { Rule } from './rule.js';
import { staleOnceFlag } from './stale-once-flag.js';
import { trailingLazyQuantifier } from './trailing-lazy-quantifier.js';
import { uncapturedGroup } from './uncaptured-group.js';
import { unescapedHostDot } from './unescaped-host-dot.js';
import { unescapedInterpolation } from './unescaped-interpolation.js';
import { unreachableAlternative } from './unreachable-alternative.js';
import { unsetBackreference } from './unset-backreference.js';
import { wideRange } from './wide-range.js';

/** The rules for regexes that are likely not to do what their author meant. */
export const BUG_RULES: readonly Rule[] = [
  looseValidationAnchor,
  anchorInOneAlternative,
  impossibleAssertion,
  wideRange,
  alternationInClass,
  posixOutsideClass,
  duplicateClassMember,
  classMatchesNothing,
  unreachableAlternative,
  emptyAlternative,
  uncapturedGroup,
  unsetBackreference,
  trailingLazyQuantifier,
  misreadQuantifier,
  optionSwallowsAlternatives,
  ignoredByExtendedMode,
  unescapedHostDot,
  invisibleCharacter,
  foreignSyntax,
  dollarInReplacement,
  missingGroup,
  lostBackslash,
  replacementEscape,
  unescapedInterpolation,
  staleOnceFlag,
  caseInsensitiveLookbehind,
  encodingMismatch,
];
