/*! Built from frontend/. Icons: Material Design Icons, Apache-2.0. */
var C2=Object.defineProperty;var B5=Object.getOwnPropertyDescriptor;var v=(M,C,H)=>()=>{if(H)throw H[0];try{return M&&(C=M(M=0)),C}catch(V){throw H=[V],V}};var P5=(M,C)=>{for(var H in C)C2(M,H,{get:C[H],enumerable:!0})};var S=(M,C,H,V)=>{for(var L=V>1?void 0:V?B5(C,H):C,r=M.length-1,e;r>=0;r--)(e=M[r])&&(L=(V?e(C,H,L):e(L))||L);return V&&L&&C2(C,H,L),L};var H2,V2,L2,M2,r2,m1,e2,t2,i2,A2,o2,a2,d2,p2,m2,v2,K=v(()=>{H2="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z",V2="M13 13H11V7H13M11 15H13V17H11M15.73 3H8.27L3 8.27V15.73L8.27 21H15.73L21 15.73V8.27L15.73 3Z",L2="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z",M2="M18 17.35L3.38 2.73L2.11 4L6 7.89V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V19.89L20.84 22.73L22.11 21.46M16 20H8V9.89L16 17.89M16 6V12.8L18 14.8V5.33A1.34 1.34 0 0 0 16.67 4H15V2H9V4H7.21L9.21 6Z",r2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M10 17L5 12L6.41 10.59L10 14.17L17.59 6.58L19 8L10 17Z",m1="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z",e2="M19,3H14.82C14.4,1.84 13.3,1 12,1C10.7,1 9.6,1.84 9.18,3H5A2,2 0 0,0 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V5A2,2 0 0,0 19,3M12,3A1,1 0 0,1 13,4A1,1 0 0,1 12,5A1,1 0 0,1 11,4A1,1 0 0,1 12,3M5,15H8.11L9.62,12.15L10.38,17.92L14.07,13.21L15.89,15H19V19H5V15M19,13.46H16.53L13.93,10.86L11.44,14.05L10.5,7.08L7.17,13.46H5V5H7V6H17V5H19V6L19,13.46Z",t2="M6,2A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V8L14,2H6M6,4H13V9H18V20H6V4M8,12V14H16V12H8M8,16V18H13V16H8Z",i2="M5,19A1,1 0 0,0 6,20H18A1,1 0 0,0 19,19C19,18.79 18.93,18.59 18.82,18.43L13,8.35V4H11V8.35L5.18,18.43C5.07,18.59 5,18.79 5,19M6,22A3,3 0 0,1 3,19C3,18.4 3.18,17.84 3.5,17.37L9,7.81V6A1,1 0 0,1 8,5V4A2,2 0 0,1 10,2H14A2,2 0 0,1 16,4V5A1,1 0 0,1 15,6V7.81L20.5,17.37C20.82,17.84 21,18.4 21,19A3,3 0 0,1 18,22H6M13,16L14.34,14.66L16.27,18H7.73L10.39,13.39L13,16M12.5,12A0.5,0.5 0 0,1 13,12.5A0.5,0.5 0 0,1 12.5,13A0.5,0.5 0 0,1 12,12.5A0.5,0.5 0 0,1 12.5,12Z",A2="M13.5,8H12V13L16.28,15.54L17,14.33L13.5,12.25V8M13,3A9,9 0 0,0 4,12H1L4.96,16.03L9,12H6A7,7 0 0,1 13,5A7,7 0 0,1 20,12A7,7 0 0,1 13,19C11.07,19 9.32,18.21 8.06,16.94L6.64,18.36C8.27,20 10.5,21 13,21A9,9 0 0,0 22,12A9,9 0 0,0 13,3",o2="M13,9H11V7H13M13,17H11V11H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z",a2="M4,1C2.89,1 2,1.89 2,3V7C2,8.11 2.89,9 4,9H1V11H13V9H10C11.11,9 12,8.11 12,7V3C12,1.89 11.11,1 10,1H4M4,3H10V7H4V3M14,13C12.89,13 12,13.89 12,15V19C12,20.11 12.89,21 14,21H11V23H23V21H20C21.11,21 22,20.11 22,19V15C22,13.89 21.11,13 20,13H14M3.88,13.46L2.46,14.88L4.59,17L2.46,19.12L3.88,20.54L6,18.41L8.12,20.54L9.54,19.12L7.41,17L9.54,14.88L8.12,13.46L6,15.59L3.88,13.46M14,15H20V19H14V15Z",d2="M14,3V5H17.59L7.76,14.83L9.17,16.24L19,6.41V10H21V3M19,19H5V5H12V3H5C3.89,3 3,3.9 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V12H19V19Z",p2="M13,2.03V2.05L13,4.05C17.39,4.59 20.5,8.58 19.96,12.97C19.5,16.61 16.64,19.5 13,19.93V21.93C18.5,21.38 22.5,16.5 21.95,11C21.5,6.25 17.73,2.5 13,2.03M11,2.06C9.05,2.25 7.19,3 5.67,4.26L7.1,5.74C8.22,4.84 9.57,4.26 11,4.06V2.06M4.26,5.67C3,7.19 2.25,9.04 2.05,11H4.05C4.24,9.58 4.8,8.23 5.69,7.1L4.26,5.67M2.06,13C2.26,14.96 3.03,16.81 4.27,18.33L5.69,16.9C4.81,15.77 4.24,14.42 4.06,13H2.06M7.1,18.37L5.67,19.74C7.18,21 9.04,21.79 11,22V20C9.58,19.82 8.23,19.25 7.1,18.37M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z",m2="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z",v2="M21 13H3A1 1 0 0 0 2 14V20A1 1 0 0 0 3 21H21A1 1 0 0 0 22 20V14A1 1 0 0 0 21 13M20 19H4V15H20M21 3H3A1 1 0 0 0 2 4V10A1 1 0 0 0 3 11H21A1 1 0 0 0 22 10V4A1 1 0 0 0 21 3M20 9H4V5H20Z"});var v1,n1,R1,n2,M1,x2,$,l2,D1,E1=v(()=>{v1=globalThis,n1=v1.ShadowRoot&&(v1.ShadyCSS===void 0||v1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,R1=Symbol(),n2=new WeakMap,M1=class{constructor(C,H,V){if(this._$cssResult$=!0,V!==R1)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(n1&&C===void 0){let V=H!==void 0&&H.length===1;V&&(C=n2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),V&&n2.set(H,C))}return C}toString(){return this.cssText}},x2=M=>new M1(typeof M=="string"?M:M+"",void 0,R1),$=(M,...C)=>{let H=M.length===1?M[0]:C.reduce((V,L,r)=>V+(e=>{if(e._$cssResult$===!0)return e.cssText;if(typeof e=="number")return e;throw Error("Value passed to 'css' function must be a 'css' function result: "+e+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(L)+M[r+1],M[0]);return new M1(H,M,R1)},l2=(M,C)=>{if(n1)M.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let V=document.createElement("style"),L=v1.litNonce;L!==void 0&&V.setAttribute("nonce",L),V.textContent=H.cssText,M.appendChild(V)}},D1=n1?M=>M:M=>M instanceof CSSStyleSheet?(C=>{let H="";for(let V of C.cssRules)H+=V.cssText;return x2(H)})(M):M});var b5,w5,T5,F5,R5,D5,x1,Z2,E5,$5,r1,e1,l1,S2,P,t1=v(()=>{E1();E1();({is:b5,defineProperty:w5,getOwnPropertyDescriptor:T5,getOwnPropertyNames:F5,getOwnPropertySymbols:R5,getPrototypeOf:D5}=Object),x1=globalThis,Z2=x1.trustedTypes,E5=Z2?Z2.emptyScript:"",$5=x1.reactiveElementPolyfillSupport,r1=(M,C)=>M,e1={toAttribute(M,C){switch(C){case Boolean:M=M?E5:null;break;case Object:case Array:M=M==null?M:JSON.stringify(M)}return M},fromAttribute(M,C){let H=M;switch(C){case Boolean:H=M!==null;break;case Number:H=M===null?null:Number(M);break;case Object:case Array:try{H=JSON.parse(M)}catch{H=null}}return H}},l1=(M,C)=>!b5(M,C),S2={attribute:!0,type:String,converter:e1,reflect:!1,useDefault:!1,hasChanged:l1};Symbol.metadata??=Symbol("metadata"),x1.litPropertyMetadata??=new WeakMap;P=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=S2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let V=Symbol(),L=this.getPropertyDescriptor(C,V,H);L!==void 0&&w5(this.prototype,C,L)}}static getPropertyDescriptor(C,H,V){let{get:L,set:r}=T5(this.prototype,C)??{get(){return this[H]},set(e){this[H]=e}};return{get:L,set(e){let t=L?.call(this);r?.call(this,e),this.requestUpdate(C,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??S2}static _$Ei(){if(this.hasOwnProperty(r1("elementProperties")))return;let C=D5(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(r1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(r1("properties"))){let H=this.properties,V=[...F5(H),...R5(H)];for(let L of V)this.createProperty(L,H[L])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[V,L]of H)this.elementProperties.set(V,L)}this._$Eh=new Map;for(let[H,V]of this.elementProperties){let L=this._$Eu(H,V);L!==void 0&&this._$Eh.set(L,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let V=new Set(C.flat(1/0).reverse());for(let L of V)H.unshift(D1(L))}else C!==void 0&&H.push(D1(C));return H}static _$Eu(C,H){let V=H.attribute;return V===!1?void 0:typeof V=="string"?V:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let V of H.keys())this.hasOwnProperty(V)&&(C.set(V,this[V]),delete this[V]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return l2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,V){this._$AK(C,V)}_$ET(C,H){let V=this.constructor.elementProperties.get(C),L=this.constructor._$Eu(C,V);if(L!==void 0&&V.reflect===!0){let r=(V.converter?.toAttribute!==void 0?V.converter:e1).toAttribute(H,V.type);this._$Em=C,r==null?this.removeAttribute(L):this.setAttribute(L,r),this._$Em=null}}_$AK(C,H){let V=this.constructor,L=V._$Eh.get(C);if(L!==void 0&&this._$Em!==L){let r=V.getPropertyOptions(L),e=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:e1;this._$Em=L;let t=e.fromAttribute(H,r.type);this[L]=t??this._$Ej?.get(L)??t,this._$Em=null}}requestUpdate(C,H,V,L=!1,r){if(C!==void 0){let e=this.constructor;if(L===!1&&(r=this[C]),V??=e.getPropertyOptions(C),!((V.hasChanged??l1)(r,H)||V.useDefault&&V.reflect&&r===this._$Ej?.get(C)&&!this.hasAttribute(e._$Eu(C,V))))return;this.C(C,H,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:V,reflect:L,wrapped:r},e){V&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,e??H??this[C]),r!==!0||e!==void 0)||(this._$AL.has(C)||(this.hasUpdated||V||(H=void 0),this._$AL.set(C,H)),L===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[L,r]of this._$Ep)this[L]=r;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[L,r]of V){let{wrapped:e}=r,t=this[L];e!==!0||this._$AL.has(L)||t===void 0||this.C(L,void 0,r,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(H)):this._$EM()}catch(V){throw C=!1,this._$EM(),V}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};P.elementStyles=[],P.shadowRootOptions={mode:"open"},P[r1("elementProperties")]=new Map,P[r1("finalized")]=new Map,$5?.({ReactiveElement:P}),(x1.reactiveElementVersions??=[]).push("2.1.2")});function B2(M,C){if(!_1(M)||!M.hasOwnProperty("raw"))throw Error("invalid template strings array");return s2!==void 0?s2.createHTML(C):C}function _(M,C,H=M,V){if(C===s)return C;let L=V!==void 0?H._$Co?.[V]:H._$Cl,r=o1(C)?void 0:C._$litDirective$;return L?.constructor!==r&&(L?._$AO?.(!1),r===void 0?L=void 0:(L=new r(M),L._$AT(M,H,V)),V!==void 0?(H._$Co??=[])[V]=L:H._$Cl=L),L!==void 0&&(C=_(M,L._$AS(M,C.values),L,V)),C}var N1,u2,Z1,s2,W1,b,I1,N5,I,A1,o1,_1,k2,$1,i1,c2,h2,N,O2,g2,y2,U1,d,k,n3,s,a,f2,W,P2,a1,S1,q,U,u1,s1,c1,h1,b2,W5,w2,R=v(()=>{N1=globalThis,u2=M=>M,Z1=N1.trustedTypes,s2=Z1?Z1.createPolicy("lit-html",{createHTML:M=>M}):void 0,W1="$lit$",b=`lit$${Math.random().toFixed(9).slice(2)}$`,I1="?"+b,N5=`<${I1}>`,I=document,A1=()=>I.createComment(""),o1=M=>M===null||typeof M!="object"&&typeof M!="function",_1=Array.isArray,k2=M=>_1(M)||typeof M?.[Symbol.iterator]=="function",$1=`[ 	
\f\r]`,i1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,c2=/-->/g,h2=/>/g,N=RegExp(`>|${$1}(?:([^\\s"'>=/]+)(${$1}*=${$1}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),O2=/'/g,g2=/"/g,y2=/^(?:script|style|textarea|title)$/i,U1=M=>(C,...H)=>({_$litType$:M,strings:C,values:H}),d=U1(1),k=U1(2),n3=U1(3),s=Symbol.for("lit-noChange"),a=Symbol.for("lit-nothing"),f2=new WeakMap,W=I.createTreeWalker(I,129);P2=(M,C)=>{let H=M.length-1,V=[],L,r=C===2?"<svg>":C===3?"<math>":"",e=i1;for(let t=0;t<H;t++){let i=M[t],p,n,o=-1,x=0;for(;x<i.length&&(e.lastIndex=x,n=e.exec(i),n!==null);)x=e.lastIndex,e===i1?n[1]==="!--"?e=c2:n[1]!==void 0?e=h2:n[2]!==void 0?(y2.test(n[2])&&(L=RegExp("</"+n[2],"g")),e=N):n[3]!==void 0&&(e=N):e===N?n[0]===">"?(e=L??i1,o=-1):n[1]===void 0?o=-2:(o=e.lastIndex-n[2].length,p=n[1],e=n[3]===void 0?N:n[3]==='"'?g2:O2):e===g2||e===O2?e=N:e===c2||e===h2?e=i1:(e=N,L=void 0);let m=e===N&&M[t+1].startsWith("/>")?" ":"";r+=e===i1?i+N5:o>=0?(V.push(p),i.slice(0,o)+W1+i.slice(o)+b+m):i+b+(o===-2?t:m)}return[B2(M,r+(M[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),V]},a1=class M{constructor({strings:C,_$litType$:H},V){let L;this.parts=[];let r=0,e=0,t=C.length-1,i=this.parts,[p,n]=P2(C,H);if(this.el=M.createElement(p,V),W.currentNode=this.el.content,H===2||H===3){let o=this.el.content.firstChild;o.replaceWith(...o.childNodes)}for(;(L=W.nextNode())!==null&&i.length<t;){if(L.nodeType===1){if(L.hasAttributes())for(let o of L.getAttributeNames())if(o.endsWith(W1)){let x=n[e++],m=L.getAttribute(o).split(b),l=/([.?@])?(.*)/.exec(x);i.push({type:1,index:r,name:l[2],strings:m,ctor:l[1]==="."?u1:l[1]==="?"?s1:l[1]==="@"?c1:U}),L.removeAttribute(o)}else o.startsWith(b)&&(i.push({type:6,index:r}),L.removeAttribute(o));if(y2.test(L.tagName)){let o=L.textContent.split(b),x=o.length-1;if(x>0){L.textContent=Z1?Z1.emptyScript:"";for(let m=0;m<x;m++)L.append(o[m],A1()),W.nextNode(),i.push({type:2,index:++r});L.append(o[x],A1())}}}else if(L.nodeType===8)if(L.data===I1)i.push({type:2,index:r});else{let o=-1;for(;(o=L.data.indexOf(b,o+1))!==-1;)i.push({type:7,index:r}),o+=b.length-1}r++}}static createElement(C,H){let V=I.createElement("template");return V.innerHTML=C,V}};S1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:V}=this._$AD,L=(C?.creationScope??I).importNode(H,!0);W.currentNode=L;let r=W.nextNode(),e=0,t=0,i=V[0];for(;i!==void 0;){if(e===i.index){let p;i.type===2?p=new q(r,r.nextSibling,this,C):i.type===1?p=new i.ctor(r,i.name,i.strings,this,C):i.type===6&&(p=new h1(r,this,C)),this._$AV.push(p),i=V[++t]}e!==i?.index&&(r=W.nextNode(),e++)}return W.currentNode=I,L}p(C){let H=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(C,V,H),H+=V.strings.length-2):V._$AI(C[H])),H++}},q=class M{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,V,L){this.type=2,this._$AH=a,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=V,this.options=L,this._$Cv=L?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=_(this,C,H),o1(C)?C===a||C==null||C===""?(this._$AH!==a&&this._$AR(),this._$AH=a):C!==this._$AH&&C!==s&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):k2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==a&&o1(this._$AH)?this._$AA.nextSibling.data=C:this.T(I.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:V}=C,L=typeof V=="number"?this._$AC(C):(V.el===void 0&&(V.el=a1.createElement(B2(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===L)this._$AH.p(H);else{let r=new S1(L,this),e=r.u(this.options);r.p(H),this.T(e),this._$AH=r}}_$AC(C){let H=f2.get(C.strings);return H===void 0&&f2.set(C.strings,H=new a1(C)),H}k(C){_1(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,V,L=0;for(let r of C)L===H.length?H.push(V=new M(this.O(A1()),this.O(A1()),this,this.options)):V=H[L],V._$AI(r),L++;L<H.length&&(this._$AR(V&&V._$AB.nextSibling,L),H.length=L)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let V=u2(C).nextSibling;u2(C).remove(),C=V}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},U=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,V,L,r){this.type=1,this._$AH=a,this._$AN=void 0,this.element=C,this.name=H,this._$AM=L,this.options=r,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=a}_$AI(C,H=this,V,L){let r=this.strings,e=!1;if(r===void 0)C=_(this,C,H,0),e=!o1(C)||C!==this._$AH&&C!==s,e&&(this._$AH=C);else{let t=C,i,p;for(C=r[0],i=0;i<r.length-1;i++)p=_(this,t[V+i],H,i),p===s&&(p=this._$AH[i]),e||=!o1(p)||p!==this._$AH[i],p===a?C=a:C!==a&&(C+=(p??"")+r[i+1]),this._$AH[i]=p}e&&!L&&this.j(C)}j(C){C===a?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},u1=class extends U{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===a?void 0:C}},s1=class extends U{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==a)}},c1=class extends U{constructor(C,H,V,L,r){super(C,H,V,L,r),this.type=5}_$AI(C,H=this){if((C=_(this,C,H,0)??a)===s)return;let V=this._$AH,L=C===a&&V!==a||C.capture!==V.capture||C.once!==V.once||C.passive!==V.passive,r=C!==a&&(V===a||L);L&&this.element.removeEventListener(this.name,this,V),r&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},h1=class{constructor(C,H,V){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(C){_(this,C)}},b2={M:W1,P:b,A:I1,C:1,L:P2,R:S1,D:k2,V:_,I:q,H:U,N:s1,U:c1,B:u1,F:h1},W5=N1.litHtmlPolyfillSupport;W5?.(a1,q),(N1.litHtmlVersions??=[]).push("3.3.3");w2=(M,C,H)=>{let V=H?.renderBefore??C,L=V._$litPart$;if(L===void 0){let r=H?.renderBefore??null;V._$litPart$=L=new q(C.insertBefore(A1(),r),r,void 0,H??{})}return L._$AI(M),L}});var G1,g,I5,T2=v(()=>{t1();t1();R();R();G1=globalThis,g=class extends P{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=w2(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return s}};g._$litElement$=!0,g.finalized=!0,G1.litElementHydrateSupport?.({LitElement:g});I5=G1.litElementPolyfillSupport;I5?.({LitElement:g});(G1.litElementVersions??=[]).push("4.2.2")});var F2=v(()=>{});var w=v(()=>{t1();R();T2();F2()});var j,R2=v(()=>{j=M=>(C,H)=>{H!==void 0?H.addInitializer(()=>{customElements.define(M,C)}):customElements.define(M,C)}});function h(M){return(C,H)=>typeof H=="object"?U5(M,C,H):((V,L,r)=>{let e=L.hasOwnProperty(r);return L.constructor.createProperty(r,V),e?Object.getOwnPropertyDescriptor(L,r):void 0})(M,C,H)}var _5,U5,Q1=v(()=>{t1();_5={attribute:!0,type:String,converter:e1,reflect:!1,hasChanged:l1},U5=(M=_5,C,H)=>{let{kind:V,metadata:L}=H,r=globalThis.litPropertyMetadata.get(L);if(r===void 0&&globalThis.litPropertyMetadata.set(L,r=new Map),V==="setter"&&((M=Object.create(M)).wrapped=!0),r.set(H.name,M),V==="accessor"){let{name:e}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(e,i,M,!0,t)},init(t){return t!==void 0&&this.C(e,void 0,M,t),t}}}if(V==="setter"){let{name:e}=H;return function(t){let i=this[e];C.call(this,t),this.requestUpdate(e,i,M,!0,t)}}throw Error("Unsupported decorator location: "+V)}});function T(M){return h({...M,state:!0,attribute:!1})}var D2=v(()=>{Q1();});var E2=v(()=>{});var X=v(()=>{});var $2=v(()=>{X();});var N2=v(()=>{X();});var W2=v(()=>{X();});var I2=v(()=>{X();});var _2=v(()=>{X();});var g1=v(()=>{R2();Q1();D2();E2();$2();N2();W2();I2();_2()});var f1,Y,D,k1=v(()=>{f1={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},Y=M=>(...C)=>({_$litDirective$:M,values:C}),D=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,V){this._$Ct=C,this._$AM=H,this._$Ci=V}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}}});var G5,U2,G2,J,E,Q5,Q2,z2,y1,K2=v(()=>{R();({I:G5}=b2),U2=M=>M,G2=()=>document.createComment(""),J=(M,C,H)=>{let V=M._$AA.parentNode,L=C===void 0?M._$AB:C._$AA;if(H===void 0){let r=V.insertBefore(G2(),L),e=V.insertBefore(G2(),L);H=new G5(r,e,M,M.options)}else{let r=H._$AB.nextSibling,e=H._$AM,t=e!==M;if(t){let i;H._$AQ?.(M),H._$AM=M,H._$AP!==void 0&&(i=M._$AU)!==e._$AU&&H._$AP(i)}if(r!==L||t){let i=H._$AA;for(;i!==r;){let p=U2(i).nextSibling;U2(V).insertBefore(i,L),i=p}}}return H},E=(M,C,H=M)=>(M._$AI(C,H),M),Q5={},Q2=(M,C=Q5)=>M._$AH=C,z2=M=>M._$AH,y1=M=>{M._$AR(),M._$AA.remove()}});var q2,j2,X2=v(()=>{R();k1();K2();q2=(M,C,H)=>{let V=new Map;for(let L=C;L<=H;L++)V.set(M[L],L);return V},j2=Y(class extends D{constructor(M){if(super(M),M.type!==f1.CHILD)throw Error("repeat() can only be used in text expressions")}dt(M,C,H){let V;H===void 0?H=C:C!==void 0&&(V=C);let L=[],r=[],e=0;for(let t of M)L[e]=V?V(t,e):e,r[e]=H(t,e),e++;return{values:r,keys:L}}render(M,C,H){return this.dt(M,C,H).values}update(M,[C,H,V]){let L=z2(M),{values:r,keys:e}=this.dt(C,H,V);if(!Array.isArray(L))return this.ut=e,r;let t=this.ut??=[],i=[],p,n,o=0,x=L.length-1,m=0,l=r.length-1;for(;o<=x&&m<=l;)if(L[o]===null)o++;else if(L[x]===null)x--;else if(t[o]===e[m])i[m]=E(L[o],r[m]),o++,m++;else if(t[x]===e[l])i[l]=E(L[x],r[l]),x--,l--;else if(t[o]===e[l])i[l]=E(L[o],r[l]),J(M,i[l+1],L[o]),o++,l--;else if(t[x]===e[m])i[m]=E(L[x],r[m]),J(M,L[o],L[x]),x--,m++;else if(p===void 0&&(p=q2(e,m,l),n=q2(t,o,x)),p.has(t[o]))if(p.has(t[x])){let f=n.get(e[m]),L1=f!==void 0?L[f]:null;if(L1===null){let J1=J(M,L[o]);E(J1,r[m]),i[m]=J1}else i[m]=E(L1,r[m]),J(M,L[o],L1),L[f]=null;m++}else y1(L[x]),x--;else y1(L[o]),o++;for(;m<=l;){let f=J(M,i[l+1]);E(f,r[m]),i[m++]=f}for(;o<=x;){let f=L[o++];f!==null&&y1(f)}return this.ut=e,Q2(M,i),s}})});var Y2=v(()=>{X2()});var z5,J2,C5=v(()=>{R();k1();z5={},J2=Y(class extends D{constructor(){super(...arguments),this.ot=z5}render(M,C){return C()}update(M,[C,H]){if(Array.isArray(C)){if(Array.isArray(this.ot)&&this.ot.length===C.length&&C.every((V,L)=>V===this.ot[L]))return s}else if(this.ot===C)return s;return this.ot=Array.isArray(C)?Array.from(C):C,this.render(C,H)}})});var H5=v(()=>{C5()});var V5,L5=v(()=>{"use strict";w();V5=$`
  :host([hidden]) {
    display: none;
  }
  .plot {
    position: relative;
    direction: ltr;
    touch-action: pan-y;
    user-select: none;
  }
  .plot > svg {
    display: block;
    width: 100%;
  }
  text {
    fill: var(--secondary-text-color);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--card-background-color);
    stroke-width: 2px;
  }
  .grid {
    stroke: var(--divider-color);
  }
  .limit,
  .cursor {
    stroke: var(--secondary-text-color);
  }
  .limit {
    stroke-dasharray: 2 3;
  }
  .band {
    fill: var(--primary-color);
    opacity: 0.2;
  }
  .band.ahead {
    opacity: 0.09;
  }
  .soh {
    fill: none;
    stroke: var(--primary-color);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .soh.ahead {
    stroke-dasharray: 5 4;
  }
  .measurement {
    fill: var(--primary-text-color);
    opacity: 0.5;
  }
  .warning {
    fill: var(--warning-color);
    stroke: var(--card-background-color);
  }
  .spot {
    fill: var(--primary-color);
    stroke: var(--card-background-color);
    stroke-width: 2;
  }
  .tip {
    position: absolute;
    top: 0;
    max-width: 48%;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-border-radius-md);
    background: var(--card-background-color);
    font-size: var(--ha-font-size-s);
    pointer-events: none;
  }
  .tip.left {
    left: 0;
  }
  .tip.right {
    right: 0;
  }
  .tip > :first-child {
    font-weight: var(--ha-font-weight-medium);
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--ha-space-3);
  }
  .legend > span {
    display: flex;
    align-items: center;
    gap: var(--ha-space-1);
  }
`});var M5,K5,r5,e5=v(()=>{R();k1();M5="important",K5=" !"+M5,r5=Y(class extends D{constructor(M){if(super(M),M.type!==f1.ATTRIBUTE||M.name!=="style"||M.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(M){return Object.keys(M).reduce((C,H)=>{let V=M[H];return V==null?C:C+`${H=H.includes("-")?H:H.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${V};`},"")}update(M,[C]){let{style:H}=M.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(C)),this.render(C);for(let V of this.ft)C[V]==null&&(this.ft.delete(V),V.includes("-")?H.removeProperty(V):H[V]=null);for(let V in C){let L=C[V];if(L!=null){this.ft.add(V);let r=typeof L=="string"&&L.endsWith(K5);V.includes("-")||r?H.setProperty(V,r?L.slice(0,-11):L,r?M5:""):H[V]=L}}return s}})});var t5=v(()=>{e5()});var A,G=v(()=>{"use strict";A={title:"Battery health",description:"How healthy your home battery is, and how long it should last.",soh:"State of health",status:{learning:"Learning",good:"Good",watch:"Watch",replace:"Replace"},mode:{charging:"Charging",discharging:"Discharging",holding:"Holding"},basis:{measured:"Measured",soc:"Rests on the battery\u2019s own charge gauge",modelled:"Estimated from age and use"},likely:M=>`Likely ${M}`,bandHelp:"The true figure lies in this range nine times out of ten.",claims:M=>`The battery itself claims ${M}`,capacity:"Capacity",ofRated:M=>`of ${M}`,endOfLife:"End of life",reached:"Reached",notKnown:"Not known yet",notInSight:"Not in sight",below:M=>`below ${M}`,orLater:M=>`${M} or later`,lifeUsed:"Life used",cycles:M=>`${M} cycles`,ctHelp:"The CT value: cycles weighted by depth and heat, against the rated cycle life.",since:M=>`Since ${M}`,offline:"Offline",offlineHelp:"The battery is not answering. These are the last known figures.",learning:"Still learning",learningHelp:"Capacity is measured from everyday use, which can take a few weeks.",waiting:"Waiting for the first reading.",backfill:M=>`Reading Home Assistant\u2019s history: ${M}`,noConnection:"There is no connection to Home Assistant.",loading:"Loading\u2026",stopped:{starting:"Starting\u2026",disabled:"This battery is disabled.",failed:"This battery could not be started."},removed:"This battery has been removed. Edit the card to choose another.",none:"No battery has been set up yet.",settings:"Open the integration",order:"In the order in which to use them",chart:{label:"State of health over time. Use the arrow keys to read the values.",estimate:"Estimate and range",measurement:"Measurement",forecast:"Forecast",warning:"Warning",warranty:"Warranty"},ageing:"What is ageing it",ageingHelp:"Shares of the wear so far, from a model of this kind of battery.",fade:M=>`It loses about ${M} points of health a year.`,methods:"Results by method",methodNames:{capacity:"Measured capacity",turnover:"Cycle count",mode_ageing:"Ageing model",relaxation:"Voltage recovery",grading:"Grade",resistance:"Internal resistance"},hints:"To narrow the range",packs:"Packs",grade:M=>`Grade ${M}`,noGrade:"Not graded yet",gradeHelp:"A is sound, B is wearing and C is badly worn.",check:"Check the battery",checks:{quick:"Quick check",capacity:"Capacity test"},checkHelp:{quick:"About half an hour. Looks for early signs of wear.",capacity:"From full to empty. The best measurement there is."},checkNote:"You will be told each step. Battery Health never controls the inverter itself.",start:"Start",cancel:"Cancel",step:(M,C)=>`step ${M} of ${C}`,report:"Open the report",editor:{config_entry_id:"Battery",name:"Name",compact:"Compact layout"},editorHelp:{config_entry_id:"Leave empty to compare all batteries."}}});function O(M){return d`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${M} /></svg>`}function B1(M){return d`<span class="chip ${M}"> ${O(i5[M])}${A.status[M]} </span>`}function Q(M,C,H=i5[M]){return d`<div class="notice ${M}">
    ${O(H)}
    <div>${C}</div>
  </div>`}function z(M){let C=`${Math.min(100,Math.max(0,M))}%`;return d`<span class="bar" aria-hidden="true"
    ><span style=${r5({width:C})}></span
  ></span>`}function Z(M,C=""){return M?d`<p class=${C}>${M}</p>`:a}var i5,C1=v(()=>{"use strict";K();w();t5();G();i5={info:o2,learning:p2,good:r2,watch:H2,replace:V2}});var u,P1,A5=v(()=>{"use strict";u={top:10,right:6,bottom:22,left:38},P1=class{constructor(C,H,V){this.width=V;this.past=H.points,this.start=this.past[0]?.time??0,this.future=H.forecast.map(r=>({...r,basis:"forecast"})),this.end=(this.future.at(-1)??this.past.at(-1))?.time??0;let L=[...this.past.flatMap(({low:r,high:e})=>[r,e]),C.end_of_life_soh-4,(C.warranty?.soh??100)-4];this.bottom=Math.max(0,5*Math.floor(Math.min(...L)/5)),this.top=Math.max(102,...L)}x(C){let H=(C-this.start)/(this.end-this.start);return u.left+H*(this.width-u.left-u.right)}y(C){let H=(this.top-C)/(this.top-this.bottom);return u.top+H*(168-u.top-u.bottom)}line(C,H="soh"){return C.map(V=>`${this.x(V.time).toFixed(1)},${this.y(V[H]).toFixed(1)}`).join(" ")}band(C){return`${this.line(C,"high")} ${this.line([...C].reverse(),"low")}`}sohTicks(C){let H=this.top-this.bottom>60?20:10,V=[];for(let L=H*Math.floor(this.top/H);L>=this.bottom;L-=H)V.push({at:this.y(L),label:C.percent(L)});return V}timeTicks(C){let H=(this.end-this.start)*72/this.width,V=[],L;if(H<20*86400){let r=86400*Math.ceil(H/86400),e=this.start-this.start%86400+1.5*86400;for(let t=e;t<this.end;t+=r)V.push(t);L=t=>C.date(t,{month:"short",day:"numeric"})}else{let r=[1,2,3,6,12,24,36,60].find(t=>t*31557600/12>=H)??120,e=r*Math.floor(12*this.start/31557600/r);for(let t=e;Date.UTC(1970,t)<this.end*1e3;t+=r)V.push(Date.UTC(1970,t,1,12)/1e3);L=t=>r<12?C.month(t):C.year(t)}return V.map(r=>({at:this.x(r),label:L(r)})).filter(({at:r})=>r>=u.left&&r<this.width-72/3)}}});var H1,o5,a5,b1=v(()=>{"use strict";w();H1=$`
  :host {
    display: block;
    color: var(--primary-text-color);
    line-height: 1.4;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  dl,
  dd,
  ol {
    margin: 0;
    padding: 0;
  }
  h3,
  b {
    font-size: inherit;
    font-weight: var(--ha-font-weight-medium);
  }
  a {
    color: var(--primary-color);
  }
  button {
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
  }
  button,
  summary {
    cursor: pointer;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: -2px;
  }
  .info,
  .learning {
    --tone: var(--info-color);
  }
  .good {
    --tone: var(--success-color);
  }
  .watch {
    --tone: var(--warning-color);
  }
  .replace {
    --tone: var(--error-color);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .whole {
    white-space: nowrap;
  }
  .quiet,
  .minor {
    color: var(--secondary-text-color);
  }
  .minor {
    font-size: var(--ha-font-size-s);
  }
  .sentence::first-letter {
    text-transform: uppercase;
  }
  .icon {
    flex: none;
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    width: 100%;
    min-height: 44px;
    padding: var(--ha-space-2) var(--ha-space-4);
  }
  .row > .icon {
    color: var(--secondary-text-color);
  }
  [open] > .row > .icon:last-child,
  [aria-expanded="true"] > .icon:last-child {
    rotate: 180deg;
  }
  @media (hover: hover) {
    :is(button, summary).row:hover {
      background: rgba(var(--rgb-primary-text-color), 0.04);
    }
  }
  .bar {
    display: block;
    height: 6px;
    margin: var(--ha-space-1) 0;
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
    background: var(--divider-color);
  }
  .bar > span {
    display: block;
    height: 100%;
    background: var(--tone, var(--primary-color));
  }
  .badge,
  .chip,
  .notice,
  .action {
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  :is(.badge, .chip, .notice) > .icon {
    color: var(--tone);
  }
`,o5=$`
  :host,
  ha-card {
    height: 100%;
  }
  ha-card {
    overflow: hidden;
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    padding: var(--ha-space-4);
  }
  h2 {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .absent {
    --tone: var(--secondary-text-color);
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: var(--ha-border-radius-circle);
  }
  .badge > .icon {
    width: 24px;
    height: 24px;
  }
  .chip {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--ha-space-1);
    padding-block: var(--ha-space-1);
    padding-inline: var(--ha-space-2) var(--ha-space-3);
    border-radius: var(--ha-border-radius-pill);
    font-size: var(--ha-font-size-s);
    font-weight: var(--ha-font-weight-medium);
  }
  .chip > .icon {
    width: 16px;
    height: 16px;
  }
  li {
    display: block;
    border-top: 1px solid var(--divider-color);
  }
  li > .row {
    padding-block: var(--ha-space-3);
  }
  li .minor {
    display: block;
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--ha-space-2);
    margin-bottom: 6px;
  }
  .place {
    flex: none;
    min-width: 12px;
    color: var(--secondary-text-color);
  }
`,a5=$`
  .glance,
  .folded {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  .glance {
    padding: 0 var(--ha-space-4) var(--ha-space-4);
  }
  .headline {
    display: flex;
    align-items: center;
    gap: var(--ha-space-4);
  }
  .figure {
    font-size: var(--ha-font-size-5xl);
    line-height: 1;
    white-space: nowrap;
  }
  .facts {
    display: flex;
    gap: var(--ha-space-2);
  }
  .facts > div {
    flex: 1 1 0;
    padding: var(--ha-space-2) 10px;
    border-radius: var(--ha-border-radius-md);
    background: rgba(var(--rgb-primary-text-color), 0.04);
  }
  .value {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .notice {
    display: flex;
    gap: var(--ha-space-2);
    padding: var(--ha-space-3);
    border-radius: var(--ha-border-radius-md);
  }
  .notice > div {
    display: grid;
    flex: 1;
    gap: var(--ha-space-1);
    overflow-wrap: anywhere;
  }
  .folds {
    border-top: 1px solid var(--divider-color);
    padding: var(--ha-space-1) 0;
  }
  .folds .notice {
    margin: var(--ha-space-2) var(--ha-space-4);
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .folded {
    padding-block: var(--ha-space-1) var(--ha-space-3);
    padding-inline: 48px var(--ha-space-4);
  }
  .folded > [aria-live]:not(:has(*)) {
    margin-top: calc(-1 * var(--ha-space-3));
  }
  .pair,
  .offer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--ha-space-3);
  }
  .pair {
    padding: 2px 0;
  }
  .pair dt {
    color: var(--secondary-text-color);
    overflow-wrap: anywhere;
  }
  .pair dd {
    text-align: end;
  }
  .shares dd {
    display: grid;
    flex: 0 0 50%;
    grid-template-columns: 1fr 3em;
    align-items: center;
  }
  .action {
    --tone: var(--primary-color);
    flex: none;
    min-height: 36px;
    padding: 0 var(--ha-space-4);
    border-radius: var(--ha-border-radius-pill);
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: var(--ha-font-weight-medium);
  }
  .action:disabled {
    --tone: var(--disabled-text-color);
    color: var(--tone);
    cursor: default;
  }
`});function p5(M,C){return k`<path class="warning" d="M${M} ${C-9}l5 9h-10z" />`}var q5,d5,j5,d1,B,m5=v(()=>{"use strict";w();g1();H5();L5();C1();A5();b1();G();q5=3,d5=4,j5={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-10,PageUp:10,Home:-1e3,End:1e3},d1=168-u.bottom,B=class extends g{constructor(){super(...arguments);this.width=0;this.observer=new ResizeObserver(([H])=>{requestAnimationFrame(()=>this.width=Math.floor(H?.contentRect.width??0))})}connectedCallback(){super.connectedCallback(),this.observer.observe(this)}disconnectedCallback(){super.disconnectedCallback(),this.observer.disconnect()}willUpdate(H){this.hidden=this.history.points.length<q5,(H.size>1||!H.has("cursor"))&&(this.plot=new P1(this.battery,this.history,this.width))}render(){let{cursor:H,plot:V,width:L}=this,r=H??V.past.at(-1);if(this.hidden||!r)return a;let e=this.describe(r),t=V.x(r.time)>L/2;return d`<div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${A.chart.label}
        aria-valuenow=${Math.round(100*(r.time-V.start)/(V.end-V.start))}
        aria-valuetext=${e.join(". ")}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @keydown=${this.press}
      >
        <svg height=${168} aria-hidden="true">
          ${L?J2([V],()=>this.draw()):a}
          ${H?this.drawCursor(H):a}
        </svg>
        ${H?d`<div class="tip ${t?"left":"right"}">
                ${e.map(i=>Z(i))}
              </div>`:a}
      </div>
      ${this.renderLegend()}`}renderLegend(){let{measurements:H,warnings:V}=this.history,L=[["estimate",!0,k`<rect class="band" width="16" height="10" /><path class="soh" d="M0 5h16" />`],["measurement",H.length,k`<circle class="measurement" cx="8" cy="5" r="2.5" />`],["forecast",this.plot.future.length,k`<path class="soh ahead" d="M0 5h16" />`],["warning",V.length,p5(8,10)]];return d`<div class="legend minor" aria-hidden="true">
      ${L.map(([r,e,t])=>e?d`<span><svg width="16" height="10">${t}</svg>${A.chart[r]}</span>`:a)}
    </div>`}draw(){let{battery:H,format:V,history:L,plot:r,width:e}=this,t=e-u.right,{warranty:i,end_of_life_soh:p}=H,n=(m,l,f,L1)=>k`
      <path class="limit" d="M${u.left} ${r.y(l)}H${f}" />
      <text x=${u.left+4} y=${r.y(l)+(L1?-4:12)}>${m} ${V.percent(l)}</text>`,o=Math.min(t,r.x(i?.ends??r.end)),x=i!==null&&i.soh<=p;return k`
      ${r.sohTicks(V).map(({at:m,label:l})=>k`
        <path class="grid" d="M${u.left} ${m}H${t}" />
        <text x=${u.left-6} y=${m+4} text-anchor="end">${l}</text>`)}
      ${r.timeTicks(V).map(({at:m,label:l})=>k`
        <path class="grid" d="M${m} ${d1}v4" />
        <text x=${m} y=${163} text-anchor="middle">${l}</text>`)}
      <path class="grid" d="M${u.left} ${d1}H${t}" />
      <svg width=${e} height=${d1}>
        <polygon class="band" points=${r.band(r.past)} />
        <polygon class="band ahead" points=${r.band(r.future)} />
        ${L.measurements.map(({time:m,soh:l})=>k`<circle class="measurement" cx=${r.x(m)} cy=${r.y(l)} r="1.5" />`)}
        <polyline class="soh" points=${r.line(r.past)} />
        <polyline class="soh ahead" points=${r.line(r.future)} />
      </svg>
      ${n(A.endOfLife,p,t,x||!i)}
      ${i&&o>u.left?n(A.chart.warranty,i.soh,o,!x):a}
      ${L.warnings.map(({time:m})=>p5(Math.max(u.left,r.x(m)),d1))}`}drawCursor({time:H,soh:V}){let L=this.plot.x(H);return k`<path class="cursor" d="M${L} ${u.top}V${d1}" />
      <circle class="spot" cx=${L} cy=${this.plot.y(V)} r="4" />`}describe({time:H,soh:V,low:L,high:r,basis:e}){let{format:t,history:i,plot:p}=this,n=x=>Math.abs(p.x(x.time)-p.x(H))<=d5,o=e==="forecast";return[`${o?t.month(H):t.day(H)}: ${t.percent(V,o?0:1)}`,A.likely(t.percentRange(L,r)),o?A.chart.forecast:A.basis[e],...i.warnings.filter(n).map(({title:x})=>`${A.chart.warning}: ${x}`)]}moveTo(H,V=()=>!0){let{plot:L}=this,r=t=>Math.abs(L.x(t.time)-H),e=[...L.past,...L.future.slice(1)].filter(V);e.length&&(this.cursor=e.reduce((t,i)=>r(i)<r(t)?i:t))}point(H){this.moveTo(H.clientX-this.getBoundingClientRect().left)}leave(H){H instanceof PointerEvent&&H.pointerType==="touch"||(this.cursor=void 0)}press(H){H.key==="Escape"&&(this.cursor=void 0);let V=j5[H.key],L=this.cursor??this.plot.past.at(-1);!V||!L||(H.preventDefault(),this.cursor=L,this.moveTo(this.plot.x(L.time)+V*d5,({time:r})=>(r-L.time)*V>0))}};B.styles=[H1,V5],S([h({attribute:!1})],B.prototype,"battery",2),S([h({attribute:!1})],B.prototype,"history",2),S([h({attribute:!1})],B.prototype,"format",2),S([T()],B.prototype,"width",2),S([T()],B.prototype,"cursor",2),B=S([j("battery-health-chart")],B)});var c,p1=v(()=>{"use strict";c="battery_health"});function w1(M,C,H,V=!1){return d`<details ?open=${V}>
    <summary class="row">
      ${O(M)}<span class="grow">${C}</span>${O(m1)}
    </summary>
    <div class="folded">${H}</div>
  </details>`}function q1(M,C){return d`<div class="pair">
    <dt>${M}</dt>
    <dd>${C}</dd>
  </div>`}function K1(M){return M.charAt(0).toUpperCase()+M.slice(1).replaceAll("_"," ")}function v5({advice:M,causes:C,forecast:H},V){if(!C.length)return a;let L=H?.fade_per_year??0;return w1(m2,A.ageing,d`${Z(L>=.05&&A.fade(V.number(L,1)))}
      <dl class="shares">
        ${C.map(({name:r,share:e})=>q1(r,[z(e),V.percent(e)]))}
      </dl>
      ${Z(A.ageingHelp,"minor")} ${Z(M,"sentence")}`)}function n5(M,C,H){let V=({key:r,value:e,unit:t,precision:i})=>{let p=`component.${c}.entity.sensor.${r}`;return q1(H.localize(`${p}.name`)||K1(r),typeof e=="number"?C.quantity(e,t,i):H.localize(`${p}.state.${e}`)||K1(e))},L=M.status==="learning"?[]:M.hints;return w1(i2,A.methods,d`${M.methods.map(({key:r,reason:e,results:t})=>d`<section>
          <h3>${A.methodNames[r]??K1(r)}</h3>
          ${Z(e,"sentence quiet")}
          ${t.length?d`<dl>${t.map(V)}</dl>`:a}
        </section>`)}
    ${L.length?d`<section>
            <h3>${A.hints}</h3>
            ${L.map(r=>Z(r,"sentence quiet"))}
          </section>`:a}`)}function x5({packs:M}){return M.length?w1(v2,A.packs,d`<dl>
        ${M.map(({name:C,grade:H})=>q1(C,H?A.grade(H):A.noGrade))}
      </dl>
      ${Z(A.gradeHelp,"minor")}`):a}function l5({check:M,online:C},H){if(!M)return a;let V=e=>d`<div class="offer">
      <div class="grow">
        <h3>${A.checks[e]}</h3>
        ${Z(A.checkHelp[e],"minor")}
      </div>
      <button
        class="action"
        aria-label="${A.start}: ${A.checks[e]}"
        ?disabled=${!C}
        @click=${()=>{H("start_check",{kind:e})}}
      >
        ${A.start}
      </button>
    </div>`,L=d`${V("quick")}${V("capacity")}${Z(A.checkNote,"minor")}`,r=d`<div aria-live="polite">${X5(M,H)}</div>
    ${M.running?a:L}`;return w1(e2,A.check,r,M.running)}function X5({kind:M,running:C,step:H,steps:V,text:L},r){return!C||!M?Z(L):d`<div class="offer">
      <h3 class="grow">${A.checks[M]}, ${A.step(H,V)}</h3>
      <button
        class="action"
        @click=${()=>{r("cancel_check")}}
      >
        ${A.cancel}
      </button>
    </div>
    ${Z(L)} ${z(100*(H-.5)/V)}`}var Z5=v(()=>{"use strict";K();w();p1();C1();G()});var J5,C3,V1,j1=v(()=>{"use strict";J5={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},C3={DMY:"en-GB",MDY:"en-US",YMD:"sv"},V1=class{constructor(C){this.hass=C}number(C,H=0){let{language:V,number_format:L}=this.hass.locale,r=L==="system"?void 0:J5[L]??V;return C.toLocaleString(r,{minimumFractionDigits:H,maximumFractionDigits:H,useGrouping:L!=="none"})}percent(C,H=0){let V=/\s/.test(1 .toLocaleString(this.hass.locale.language,{style:"percent"}));return`${this.number(C,H)}${V?"\xA0":""}%`}percentRange(C,H){return`${this.number(C)}\u2013${this.percent(H)}`}quantity(C,H,V){return H==="%"?this.percent(C,V):this.number(C,V)+(H?`\xA0${H}`:"")}day(C){let H=C3[this.hass.locale.date_format];return this.date(C,{dateStyle:H?"short":"medium"},H)}month(C){return this.date(C,{year:"numeric",month:"short"})}year(C){return this.date(C,{year:"numeric"})}date(C,H,V){let{language:L,date_format:r,time_zone:e}=this.hass.locale,t=e==="server"?this.hass.config.time_zone:void 0;return V??=r==="system"?void 0:L,new Date(C*1e3).toLocaleDateString(V,{...H,timeZone:t})}}});function X1({online:M,mode:C}){return M?C?A.mode[C]:"":A.offline}function S5(M,C){return d`<header class=${M.status}>
    <span class="badge">${O(L2)}</span>
    <div class="grow">
      <h2>${C}</h2>
      ${Z(X1(M),"minor")}
    </div>
    ${B1(M.status)}
  </header>`}function u5({health:M,reported_soh:C},H){if(!M)return a;let V=C!==null&&Math.abs(C-M.soh)>=V3;return d`<div class="headline">
    <p class="figure">${H.percent(M.soh)}</p>
    <div>
      <h3>${A.soh}</h3>
      <p class="minor" title=${A.bandHelp}>
        ${A.basis[M.basis]} ·
        <span class="whole">${A.likely(H.percentRange(M.low,M.high))}</span>
      </p>
      ${Z(V&&A.claims(H.percent(C)),"minor")}
    </div>
  </div>`}function s5(M,C){let{capacity_kwh:H,life_used:V,ct_value:L}=M;if(H===null)return a;let r=t=>C.quantity(t,"kWh",t<100?1:0),e=(t,i,p,n)=>d`<div title=${n??a}>
      <dt class="minor">${t}</dt>
      <dd class="value">${i}</dd>
      <dd class="minor">${p}</dd>
    </div>`;return d`<dl class="facts">
    ${e(A.capacity,r(H),A.ofRated(r(M.rated_kwh)))}
    ${e(A.endOfLife,...r3(M,C))}
    ${V===null||L===null?a:e(A.lifeUsed,C.percent(V),A.cycles(C.number(L)),A.ctHelp)}
  </dl>`}function r3(M,C){let{health:H,forecast:V,end_of_life_soh:L}=M,r=A.below(C.percent(L));if(H&&H.high<L)return[A.reached,r];if(!H||!V)return[A.notKnown,r];let{end_of_life:e,earliest:t,latest:i}=V;if(e===null)return[A.notInSight,r];let n=e-H.time<L3?C.month(e):C.year(e);if(t===null)return[n,r];let o=C.year(t);return i===null?[n,A.orLater(o)]:[n,o===C.year(i)?r:`${o}\u2013${C.year(i)}`]}function c5(M,C){let{backfill:H,health:V,hints:L,online:r,status:e}=M,t=d`<h3>${A.learning}</h3>
    <p>${V?A.learningHelp:A.waiting}</p>
    ${L.map(i=>Z(i,"sentence"))}`;return d`
    ${r||!V?a:Q("info",A.offlineHelp,a2)}
    ${e==="learning"?Q("learning",t):a}
    ${H===null?a:Q("info",[A.backfill(C.percent(H)),z(H)],A2)}
  `}function h5(M,C,H){return d`${M.warnings.map(({severity:V,title:L,message:r,raised_at:e})=>Q(M3[V],d`<h3>${L}</h3>
        ${Z(!H&&r)}
        ${Z(!H&&A.since(C.day(e)),"minor")}`))}`}var H3,V3,L3,M3,Y1=v(()=>{"use strict";K();w();C1();G();H3=365.25*86400,V3=2,L3=2*H3,M3={info:"info",warning:"watch",critical:"replace"}});var t3,y,O5=v(()=>{"use strict";K();w();g1();m5();Z5();j1();Y1();p1();C1();b1();G();t3=600,y=class extends g{constructor(){super(...arguments);this.compact=!1}willUpdate(H){H.has("entryId")&&(this.history=this.error=void 0);let V=`${this.entryId} ${this.battery.revision}`;!this.compact&&V!==this.requested&&this.loadHistory(V)}render(){let{battery:H,compact:V,hass:L,history:r}=this,e=new V1(L);return d`<div class="glance">
        ${u5(H,e)}
        ${V?a:[s5(H,e),c5(H,e)]}
        ${V||!r?a:d`<battery-health-chart
                .battery=${H}
                .history=${r}
                .format=${e}
              ></battery-health-chart>`}
        ${h5(H,e,V)}
      </div>
      ${V?a:this.renderFolds(e)}`}renderFolds(H){let{battery:V,error:L}=this;return d`<div class="folds">
      ${v5(V,H)} ${n5(V,H,this.hass)}
      ${x5(V)} ${l5(V,this.act.bind(this))}
      <button class="row" @click=${this.openReport}>
        ${O(t2)}<span class="grow">${A.report}</span>
        ${O(d2)}
      </button>
      <div role="alert">${L?Q("replace",L):a}</div>
    </div>`}async loadHistory(H){this.requested=H;try{let V={type:`${c}/history`,config_entry_id:this.entryId},L=await this.hass.callWS(V);this.requested===H&&(this.history=L)}catch{this.requested=void 0}}async openReport(){let H=`/api/${c}/report/${this.entryId}`,V=await this.send({type:"auth/sign_path",path:H,expires:t3});V&&window.open(this.hass.hassUrl(V.path),"_blank","noopener")}act(H,V={}){let L={config_entry_id:this.entryId,...V};this.send({type:"call_service",domain:c,service:H,service_data:L})}async send(H){this.error=void 0;try{return await this.hass.callWS(H)}catch(V){this.error=V.message??A.noConnection;return}}};y.styles=[H1,a5],S([h({attribute:!1})],y.prototype,"hass",2),S([h({attribute:!1})],y.prototype,"battery",2),S([h({attribute:!1})],y.prototype,"entryId",2),S([h({type:Boolean})],y.prototype,"compact",2),S([T()],y.prototype,"history",2),S([T()],y.prototype,"error",2),y=S([j("battery-health-battery")],y)});var T1,g5=v(()=>{"use strict";p1();T1=class{constructor(C){this.host=C;C.addController(this)}hostConnected(){this.follow()}hostDisconnected(){this.follow()}follow(){let{hass:C,isConnected:H}=this.host;if(H&&C?.connected&&C.config.components.includes(c)){this.subscription??=this.subscribe(C);return}C?.connected&&this.subscription?.then(V=>V?.()).catch(()=>{}),this.subscription=void 0}subscribe(C){let H=new Map,V=L=>{for(let[r,e]of Object.entries(L))e?H.set(r,e):H.delete(r);this.batteries=new Map(H),this.host.requestUpdate("feed")};return C.connection.subscribeMessage(V,{type:`${c}/subscribe`},{resubscribe:!1}).catch(()=>this.subscription=void 0)}}});var k5={};P5(k5,{BatteryHealthCard:()=>F});function f5(M,C){let H=M.entities[C];if(!(H?.platform!==c||!H.device_id))return M.devices[H.device_id]?.primary_config_entry??void 0}var F1,i3,F,y5=v(()=>{"use strict";K();w();g1();Y2();O5();g5();j1();Y1();p1();C1();b1();G();F1="battery-health-card",i3=["config","locale","localize","user"],F=class extends g{constructor(){super(...arguments);this.config={type:`custom:${F1}`};this.feed=new T1(this)}static getConfigForm(){return{schema:[{name:"config_entry_id",selector:{config_entry:{integration:c}}},{name:"name",selector:{text:{}}},{name:"compact",selector:{boolean:{}}}],computeLabel:({name:H})=>A.editor[H],computeHelper:({name:H})=>A.editorHelp[H]}}static getStubConfig(H){let V=Object.keys(H.entities).map(L=>f5(H,L)).find(Boolean);return V?{config_entry_id:V}:{}}setConfig(H){let V={config_entry_id:"string",name:"string",compact:"boolean"};for(let[L,r]of Object.entries(V)){let e=H[L];if(e!=null&&typeof e!==r)throw new Error(`${L} must be a ${r}`)}this.config=H}getCardSize(){return this.config.compact?3:11}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}shouldUpdate(H){this.feed.follow();let V=H.get("hass");return H.size>1||!V||i3.some(L=>V[L]!==this.hass?.[L])}render(){return this.hass?d`<ha-card>${this.renderContent(this.hass)}</ha-card>`:a}renderContent(H){let{batteries:V}=this.feed;if(!V){let i=H.config.state==="RUNNING"&&!H.config.components.includes(c);return this.renderAbsence(i?A.none:A.loading,i)}let{config_entry_id:L,name:r}=this.config;if(!L&&V.size>1)return this.renderComparison(H,V);let e=L||[...V.keys()][0];if(!e)return this.renderAbsence(A.none,!0);let t=V.get(e);if(!t)return this.renderAbsence(A.removed,!1);if(t.stopped){let{stopped:i}=t;return this.renderAbsence(A.stopped[i],i!=="starting",t.name)}return d`${S5(t,r||t.name)}${this.renderBattery(H,e,t)}`}renderBattery(H,V,L){return d`<battery-health-battery
      .hass=${H}
      .entryId=${V}
      .battery=${L}
      ?compact=${this.config.compact}
    ></battery-health-battery>`}renderAbsence(H,V,L=A.title){let r=d`<a href="/config/integrations/integration/${c}">${A.settings}</a>`;return d`<header class="absent">
      <span class="badge">${O(M2)}</span>
      <div class="grow">
        <h2>${this.config.name||L}</h2>
        <p class="quiet" role="status">
          ${H} ${V&&this.hass?.user?.is_admin?r:a}
        </p>
      </div>
    </header>`}renderComparison(H,V){let L=e=>(e.stopped?void 0:e.priority?.rank)??Number.MAX_SAFE_INTEGER,r=[...V].sort(([,e],[,t])=>L(e)-L(t));return d`<header>
        <div class="grow">
          <h2>${this.config.name||A.title}</h2>
          ${Z(A.order,"minor")}
        </div>
      </header>
      <ol>
        ${j2(r,([e])=>e,([e,t],i)=>d`<li>${this.renderRow(H,e,t,i+1)}</li>`)}
      </ol>`}renderRow(H,V,L,r){if(L.stopped)return d`<div class="row">
        <span class="place">–</span>
        <span class="grow">
          <b>${L.name}</b><span class="minor">${A.stopped[L.stopped]}</span>
        </span>
      </div>`;let e=this.unfolded===V,{health:t,priority:i,status:p}=L,n=[X1(L),!this.config.compact&&i?.reason];return d`<button
        class="row ${p}"
        aria-expanded=${e}
        @click=${()=>this.unfolded=e?void 0:V}
      >
        <span class="place">${r}</span>
        <span class="grow">
          <span class="line">
            <b class="grow">${L.name}</b>${B1(p)}
            <b>${t?new V1(H).percent(t.soh):a}</b>
          </span>
          ${z(t?.soh??0)}
          <span class="minor">${n.filter(Boolean).join(" \xB7 ")}</span>
        </span>
        ${O(m1)}
      </button>
      ${e?this.renderBattery(H,V,L):a}`}};F.styles=[H1,o5],S([h({attribute:!1})],F.prototype,"hass",2),S([T()],F.prototype,"config",2),S([T()],F.prototype,"unfolded",2),F=S([j(F1)],F);(window.customCards??=[]).push({type:F1,name:A.title,description:A.description,preview:!0,getEntitySuggestion(M,C){let H=f5(M,C);return H?{config:{type:`custom:${F1}`,config_entry_id:H}}:null}})});var A3=["home-assistant","hc-main"].map(M=>customElements.whenDefined(M));Promise.race(A3).then(async()=>{customElements.get("battery-health-card")||await Promise.resolve().then(()=>(y5(),k5))});
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
lit-html/directive.js:
lit-html/directives/repeat.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directives/guard.js:
lit-html/directives/style-map.js:
  (**
   * @license
   * Copyright 2018 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
